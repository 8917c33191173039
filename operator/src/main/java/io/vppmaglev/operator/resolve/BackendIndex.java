package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.vppmaglev.core.text.Suggestion;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.Selector;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds backends by label, without every selector having to look at every backend. */
final class BackendIndex {
  private static final int MOST_NAMES_TO_COMPARE = 200;

  private final ListMultimap<String, BackendResource> byNamespace = ArrayListMultimap.create();
  private final ListMultimap<Label, BackendResource> byLabel = ArrayListMultimap.create();

  private record Label(String namespace, String key, String value) {}

  BackendIndex(List<BackendResource> backends) {
    for (BackendResource backend : backends) {
      String namespace = backend.getMetadata().getNamespace();
      byNamespace.put(namespace, backend);
      backend
          .getMetadata()
          .getLabels()
          .forEach((key, value) -> byLabel.put(new Label(namespace, key, value), backend));
    }
  }

  /** The qualified names of the backends that match, sorted; none if there is no selector. */
  List<String> select(String namespace, @Nullable Selector selector) {
    if (selector == null) {
      return List.of();
    }
    return Optional.ofNullable(selector.matchLabels()).stream()
        .flatMap(labels -> labels.entrySet().stream())
        .map(label -> byLabel.get(new Label(namespace, label.getKey(), label.getValue())))
        .min(comparingInt(List::size))
        .orElseGet(() -> byNamespace.get(namespace))
        .stream()
        .filter(backend -> selector.matches(backend.getMetadata().getLabels()))
        .map(BackendResource::qualifiedName)
        .sorted()
        .toList();
  }

  /** The end of a message about a backend that does not exist. */
  String suggestion(String name, String namespace) {
    List<BackendResource> known = byNamespace.get(namespace);
    return known.size() > MOST_NAMES_TO_COMPARE
        ? ""
        : Suggestion.forWord(
            name, known.stream().map(backend -> backend.getMetadata().getName()).sorted().toList());
  }
}
