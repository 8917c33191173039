package io.vppmaglev.core.yaml;

import io.vppmaglev.core.config.InvalidConfigException;
import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.text.GoDuration;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A place in a document that has passed {@link ShapeCheck}, read as typed values. An empty value
 * counts as a missing one. Whatever is wrong is thrown as a {@link Mistake} with its full path.
 */
record Section(Node node, List<String> path) {
  /** Abandons the object being read. */
  static final class Mistake extends RuntimeException {
    private final List<Problem> problems;

    private Mistake(List<Problem> problems) {
      super(null, null, false, false);
      this.problems = problems;
    }

    List<Problem> problems() {
      return problems;
    }
  }

  Section at(String step) {
    Node child =
        node.child(step).map(Node.Entry::value).orElseGet(() -> new Node.Empty(node.line()));
    return new Section(child, below(List.of(step)));
  }

  boolean isEmpty() {
    return node instanceof Node.Empty
        || (node instanceof Node.Scalar scalar && scalar.text().isEmpty());
  }

  Set<String> keys() {
    return node instanceof Node.Mapping mapping ? mapping.entries().keySet() : Set.of();
  }

  List<Section> items() {
    int count = node instanceof Node.Sequence sequence ? sequence.items().size() : 0;
    return IntStream.range(0, count).mapToObj(i -> at("[" + i + "]")).toList();
  }

  Optional<String> text(String key) {
    return at(key).node instanceof Node.Scalar(_, var text) && !text.isEmpty()
        ? Optional.of(text)
        : Optional.empty();
  }

  /** The value of a key, through a parser that throws {@link IllegalArgumentException}. */
  <T> Optional<T> value(String key, Function<String, T> parser) {
    return text(key).map(text -> at(key).build(() -> parser.apply(text)));
  }

  <T> T required(String key, Function<String, T> parser) {
    return value(key, parser).orElseThrow(() -> missing(key));
  }

  <T> Optional<T> number(String key, IntFunction<T> constructor) {
    return value(
        key,
        text -> {
          BigInteger number = Scalars.integer(text).orElseThrow();
          if (number.bitLength() >= Integer.SIZE) {
            throw new IllegalArgumentException(number + " is out of range");
          }
          return constructor.apply(number.intValue());
        });
  }

  int integer(String key, int fallback) {
    return number(key, Integer::valueOf).orElse(fallback);
  }

  boolean flag(String key, boolean fallback) {
    return text(key).flatMap(Scalars::bool).orElse(fallback);
  }

  Duration duration(String key, Duration fallback) {
    return value(key, GoDuration::parse).orElse(fallback);
  }

  /** Runs a config value's constructor, placing its complaints in this section. */
  <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InvalidConfigException e) {
      throw new Mistake(e.problems().stream().map(this::place).toList());
    } catch (IllegalArgumentException e) {
      throw mistake(String.valueOf(e.getMessage()));
    }
  }

  Mistake missing(String key) {
    return at(key).mistake("is required, but missing");
  }

  Mistake mistake(String cause) {
    return new Mistake(List.of(problem(cause)));
  }

  Problem problem(String cause) {
    return new Problem(path, cause);
  }

  private Problem place(Problem relative) {
    return new Problem(below(relative.path()), relative.message());
  }

  private List<String> below(List<String> steps) {
    return Stream.concat(path.stream(), steps.stream()).toList();
  }
}
