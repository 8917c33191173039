/** What the manifests say about a field beyond fabric8's annotations. */
@NullMarked
package io.vppmaglev.crds.schema;

import org.jspecify.annotations.NullMarked;
