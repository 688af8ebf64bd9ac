package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.NearestNames;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Puts the columns of a plain MPS model into stages by their names, and each row into the last
 * stage of its columns.
 */
final class StageSplit {
  /** A comma within brackets belongs to a name, as in {@code ship[a,b]}. */
  private static final Pattern ITEM = Pattern.compile("(?:\\[[^\\[\\]]*+]|\\([^()]*+\\)|[^,])++");

  private StageSplit() {}

  /**
   * Takes the first stage's names, with commas between them. In those, * stands for any text and ?
   * for one character.
   */
  static void apply(MpsModel mps, String patterns, String file) {
    List<String> items =
        ITEM.matcher(patterns).results().map(item -> item.group().strip()).toList();
    if (items.isEmpty()) {
      throw new BadInput("--first-stage needs the name of at least one variable");
    }
    mps.columns.values().forEach(column -> column.secondStage = true);
    for (String item : items) {
      List<MpsModel.Column> named =
          mps.columns.values().stream().filter(column -> matches(item, column.name)).toList();
      if (named.isEmpty()) {
        String cause = "no variable matches " + quoteName(item) + " of --first-stage";
        throw new BadInput(file, cause + hint(item, mps));
      }
      named.forEach(column -> column.secondStage = false);
    }
    for (MpsModel.Row row : mps.rows.values()) {
      row.secondStage = row.terms.columns().anyMatch(column -> column.secondStage);
    }
  }

  /** A pattern is compared with the names' starts, so that 'opne_*' finds 'open_*'. */
  private static String hint(String item, MpsModel mps) {
    Set<String> names = mps.columns.keySet();
    int star = item.indexOf('*');
    String hint =
        star > 0 && star == item.length() - 1
            ? NearestNames.hint(
                item, () -> names.stream().map(name -> start(name, star)).distinct().iterator())
            : "";
    hint = hint.isEmpty() ? NearestNames.hint(item, names) : hint;
    return hint.isEmpty() ? "; the first is " + quoteName(names.iterator().next()) : hint;
  }

  private static String start(String name, int length) {
    return name.substring(0, Math.min(length, name.length())) + "*";
  }

  /** Unlike a regular expression, this never goes back further than the last star. */
  private static boolean matches(String pattern, String name) {
    int at = 0;
    int star = -1;
    int resume = 0;
    for (int index = 0; index < name.length(); ) {
      char wanted = at < pattern.length() ? pattern.charAt(at) : '\n';
      if (wanted == '*') {
        star = at++;
        resume = index;
      } else if (wanted == '?' || wanted == name.charAt(index)) {
        at++;
        index++;
      } else if (star >= 0) {
        at = star + 1;
        index = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(at).chars().allMatch(rest -> rest == '*');
  }
}
