package pdgs.mission.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import pdgs.base.Text;

/** Parses an {@link Expression} by recursive descent. */
public final class ExpressionParser {
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\S");

  private final Deque<String> tokens = new ArrayDeque<>();

  private ExpressionParser(String text) {
    TOKEN.matcher(Text.lower(text)).results().forEach(token -> tokens.add(token.group()));
  }

  /** Throws {@link IllegalArgumentException} with the cause if the text is no expression. */
  public static Expression parse(String text) {
    if (text.length() > Expression.MAX_LENGTH) {
      throw new IllegalArgumentException(
          "an expression may have " + Expression.MAX_LENGTH + " characters at most");
    }
    ExpressionParser parser = new ExpressionParser(text);
    Expression expression = parser.chain("+-");
    if (!parser.tokens.isEmpty()) {
      throw unexpected(parser.tokens.getFirst());
    }
    return expression;
  }

  private Expression chain(String operators) {
    Supplier<Expression> operand = operators.equals("+-") ? () -> chain("*/") : this::atom;
    Expression left = operand.get();
    while (!tokens.isEmpty() && operators.contains(tokens.getFirst())) {
      left = new Expression.Operation(left, tokens.removeFirst().charAt(0), operand.get());
    }
    return left;
  }

  private Expression atom() {
    String token = tokens.isEmpty() ? "" : tokens.removeFirst();
    if (token.equals("(")) {
      Expression inner = chain("+-");
      if (!")".equals(tokens.pollFirst())) {
        throw new IllegalArgumentException("a bracket is not closed");
      }
      return inner;
    }
    if (token.matches("\\d{1,10}")) {
      return new Expression.Constant(Long.parseLong(token));
    }
    if (token.matches("[a-z_]\\w*")) {
      return new Expression.Name(token);
    }
    throw unexpected(token);
  }

  private static IllegalArgumentException unexpected(String token) {
    return new IllegalArgumentException(
        "expected whole numbers and field names joined by + - * /, but found "
            + (token.isEmpty() ? "the end" : "'" + token + "'"));
  }
}
