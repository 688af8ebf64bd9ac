package dev.recourse.stochastic.lpformat;

import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.input.UnsupportedFeatures;
import dev.recourse.stochastic.input.WarningOccurrences;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes an LP file section by section, and puts the model together. */
final class LpParser {
  /** How CPLEX, Xpress, SCIP, glpsol, Pyomo, Gurobi and PuLP name the model in a comment. */
  private static final Pattern MODEL_NAME =
      Pattern.compile(
          "(?:\\*? *+(?:Problem(?: name)? *+:|Source Pyomo model name=)| Model |\\* (?=\\S++ \\*))"
              + " *+([^*]*+)(?:\\*\\\\)?\\s*+");

  /** Gurobi and SCIP write names as they are, even with operators in them. */
  private static final Pattern BLANKS_AROUND_OPERATORS =
      Pattern.compile(" (LP format - for model browsing|SCIP STATISTICS)");

  private static final Pattern GLPK_CONSTANT =
      Pattern.compile("\\* constant term = (" + Quoting.DECIMAL.pattern() + ") \\*");
  private static final Pattern LP_SOLVE_START =
      Pattern.compile("(?i)/[*/].*|(max|min)\\w*+ *+:.*;\\s*+");
  private static final Pattern LAZINESS = Pattern.compile("[123]\\s*+");
  private static final int LOOK_AHEAD = 1000;

  private final LpScanner in;
  private final LpColumns columns;
  private final LpHeaders headers;
  private final LpRows rows;
  private final List<Constraint> constraints = new ArrayList<>();
  private final WarningOccurrences cuts = new WarningOccurrences();
  private boolean inPreamble = true;
  private String name = "";
  private double commentedConstant;

  LpParser(LpScanner in) {
    this.in = in;
    columns = new LpColumns(in);
    headers = new LpHeaders(in, columns::has);
    rows = new LpRows(in, columns);
  }

  LpFile parse() {
    in.start(this::readComment);
    inPreamble = false;
    if (LP_SOLVE_START.matcher(in.ahead(LOOK_AHEAD)).matches()) {
      throw in.error(
          "this is lp_solve's LP format, and the CPLEX LP format is needed; write it as MPS with lp_solve -wfmps");
    }
    LpSection objective = headers.takeFirst();
    if (in.at("multi-objectives")) {
      throw in.error(UnsupportedFeatures.SEVERAL_OBJECTIVES.shownBy("multi-objectives"));
    }
    String objectiveName = readObjectiveName(objective);
    LpExpression costs = new LpExpression(in, columns);
    costs.read(() -> in.atEnd() || headers.peek(objective) != null);
    double constant = costs.constant();
    double[] costByColumn = costs.takeTerms().dense(columns.count());
    LpHeaders.Header header = headers.peek(objective);
    if (header == null) {
      throw in.expected("+, - or Subject To");
    }
    while (header.section() != LpSection.END) {
      header = readSection(header);
    }
    List<Variable> variables = columns.variables(costByColumn);
    if (variables.isEmpty()) {
      throw in.error("the model has no variables");
    }
    cuts.warn(in::warnAt, "user cuts are no constraints, and are ignored");
    headers.take(header);
    if (!in.atEnd()) {
      in.warnAt(in.line(), "the text after End is ignored");
    }
    Sense sense = objective == LpSection.MAXIMIZE ? Sense.MAX : Sense.MIN;
    double offset = constant + commentedConstant;
    return new LpFile(
        new CoreModel(
            name, sense, offset, variables, constraints, variables.size(), constraints.size()),
        objectiveName);
  }

  private String readObjectiveName(LpSection objective) {
    LpHeaders.Header header = headers.peek(objective);
    return header != null && header.section() == LpSection.CONSTRAINTS
        ? ""
        : Objects.requireNonNullElse(in.label(), "");
  }

  /** Reads the section that a header opens, and returns the next header. */
  private LpHeaders.Header readSection(LpHeaders.Header header) {
    LpSection section = header.section();
    int line = in.line();
    if (section.isObjective()) {
      throw in.error(
          UnsupportedFeatures.SEVERAL_OBJECTIVES.shownBy("a second " + header.keyword()));
    }
    headers.take(header);
    if (section == LpSection.LAZY_CONSTRAINTS
        && !in.startsLine()
        && LAZINESS.matcher(in.ahead(LOOK_AHEAD)).matches()) {
      in.advance(1);
    }
    while (!in.atEnd()) {
      LpHeaders.Header next = headers.peek(section);
      if (next != null) {
        return next;
      }
      if (section.unsupported != null) {
        throw in.errorAt(line, section.unsupported.shownBy("the section " + header.keyword()));
      }
      headers.noteEntry();
      readEntry(section);
    }
    throw in.cutShort();
  }

  private void readEntry(LpSection section) {
    switch (section) {
      case CONSTRAINTS, LAZY_CONSTRAINTS -> constraints.add(rows.read());
      case USER_CUTS -> cuts.add(in.line(), rows.read().name());
      case BOUNDS -> columns.readBound();
      default -> columns.readType(section);
    }
  }

  private void readComment(int line, String comment) {
    if (inPreamble) {
      Matcher named = MODEL_NAME.matcher(comment);
      if (name.isEmpty() && named.matches()) {
        name = named.group(1).strip();
      }
      if (BLANKS_AROUND_OPERATORS.matcher(comment).lookingAt()) {
        in.letOnlyBlanksEndNames();
      }
      return;
    }
    Matcher constant = GLPK_CONSTANT.matcher(comment);
    if (constant.lookingAt()) {
      commentedConstant = LpExpression.checked(in, Double.parseDouble(constant.group(1)));
      in.warnAt(
          line,
          "the constant %s, which glpsol writes as a comment, is added to the objective"
              .formatted(Quoting.plain(commentedConstant)));
    }
  }
}
