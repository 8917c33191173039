package io.vppmaglev.operator.resolve;

import io.vppmaglev.crds.v1alpha1.Catalog;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One frontend on its way to a decision: the form it wants, and the one it falls back on. */
final class Bid {
  final Subject subject;
  private final String name;
  private Optional<Draft> wanted = Optional.empty();
  private Optional<Held> held;
  private Verdict accepted = Verdict.ACCEPTED;
  private Verdict refs = Verdict.NOT_CHECKED;

  /** The last accepted form, with and without the backends that have turned up since. */
  record Held(Placement placement, Supplier<Draft> grown, Supplier<Draft> frozen) {}

  /** The subject is a Frontend, or the Service that this is a port of. */
  Bid(Subject subject, String name, Optional<Held> held) {
    this.subject = subject;
    this.name = name;
    this.held = held;
  }

  String name() {
    return name;
  }

  String namespace() {
    return String.valueOf(subject.namespace());
  }

  Optional<Held> held() {
    return held;
  }

  boolean isAccepted() {
    return wanted.isPresent();
  }

  /** What would be served if the decision were taken now. */
  Optional<Draft> choice() {
    return wanted.or(() -> held.map(form -> form.grown().get()));
  }

  void accept(Draft draft, Verdict verdict) {
    wanted = Optional.of(draft);
    accepted = verdict;
  }

  void refuse(Verdict verdict) {
    wanted = Optional.empty();
    accepted = verdict;
  }

  void resolved(Verdict verdict) {
    refs = verdict;
  }

  /** Gives up the last accepted form. */
  void evict() {
    held = Optional.empty();
  }

  /** Whether it falls back on a form that is bound to a family, and has no backend of it left. */
  boolean isEmptiedIn(Map<String, Catalog> catalogs) {
    return !isAccepted()
        && held.flatMap(form -> form.placement().family()).isPresent()
        && choice()
            .map(draft -> catalogs.get(draft.placement().group()))
            .map(catalog -> catalog.frontends().get(name))
            .filter(served -> served.backendNames().findAny().isEmpty())
            .isPresent();
  }

  /** Whether its choice differs from the last accepted form with no backend added. */
  boolean grows() {
    return !choice().equals(held.map(form -> form.frozen().get()));
  }

  /** Falls back to the last accepted form with no backend added. */
  void stopGrowing(Verdict verdict) {
    held = held.map(form -> new Held(form.placement(), form.frozen(), form.frozen()));
    if (isAccepted()) {
      refuse(verdict);
    }
  }

  Verdict acceptedVerdict() {
    return !isAccepted() && held.isPresent()
        ? accepted.and("its last accepted form goes on serving")
        : accepted;
  }

  Verdict refsVerdict() {
    return refs;
  }
}
