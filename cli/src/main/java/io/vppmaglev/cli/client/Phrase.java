package io.vppmaglev.cli.client;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.vppmaglev.core.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Some words, read against the command tree. A keyword may be cut to any unambiguous prefix. */
record Phrase(CommandTree place, Arguments arguments, List<String> words) {
  /** Reads the words, or throws a {@link CommandException} that says what would fit. */
  static Phrase read(CommandTree root, List<String> typed) {
    var phrase = new Phrase(root, new Arguments(List.of(), Map.of()), List.of());
    for (String word : typed) {
      phrase = phrase.then(word);
    }
    return phrase;
  }

  /** The command that the words make, or a {@link CommandException} that says what is missing. */
  Command command() {
    return place
        .command()
        .orElseThrow(
            () ->
                CommandException.usage(
                    Text.quote(String.join(" ", words)) + " is incomplete: " + expectation()));
  }

  /** The keywords that may come next, with their nodes. A clause is offered only once. */
  Map<String, CommandTree> nextKeywords() {
    return Maps.filterKeys(
        place.keywords(), keyword -> place.command().isEmpty() || !arguments.has(keyword));
  }

  private Phrase then(String word) {
    if (place.slot().isPresent()) {
      Map.Entry<Slot, CommandTree> slot = place.slot().get();
      Map<Slot, String> values =
          ImmutableMap.<Slot, String>builder()
              .putAll(arguments.values())
              .put(slot.getKey(), word)
              .buildKeepingLast();
      return new Phrase(
          slot.getValue(), new Arguments(arguments.keywords(), values), plus(words, word));
    }
    String keyword = keyword(word);
    return new Phrase(
        requireNonNull(place.keywords().get(keyword)),
        new Arguments(plus(arguments.keywords(), keyword), arguments.values()),
        plus(words, keyword));
  }

  private String keyword(String word) {
    String prefix = word.toLowerCase(Locale.ROOT);
    List<String> candidates =
        nextKeywords().keySet().stream().filter(keyword -> keyword.startsWith(prefix)).toList();
    if (candidates.contains(prefix)) {
      return prefix;
    }
    if (candidates.size() == 1 && !word.isEmpty()) {
      return candidates.getFirst();
    }
    String where = words.isEmpty() ? "" : " after " + Text.quote(String.join(" ", words));
    throw CommandException.usage(
        candidates.size() > 1
            ? Text.quote(word) + " is ambiguous" + where + ": " + String.join(", ", candidates)
            : "unknown word " + Text.quote(word) + where + ": " + expectation());
  }

  private String expectation() {
    String choices =
        place
            .slot()
            .map(slot -> slot.getKey().help())
            .orElse(String.join(", ", nextKeywords().keySet()));
    return choices.isEmpty() ? "the command ends there" : "expected " + choices;
  }

  private static List<String> plus(List<String> list, String last) {
    return ImmutableList.<String>builder().addAll(list).add(last).build();
  }
}
