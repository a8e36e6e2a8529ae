package pdgs.mission.definitions.xtce;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import pdgs.base.Text;
import pdgs.mission.layout.Calibration;

/** Reads a {@code MathOperationCalibrator}, which is in postfix notation. */
final class MathOperations {
  private static final int MAX_STEPS = 200;
  private static final int MAX_FACTORIAL = 170;

  /**
   * Works on the stack just above {@code top}, where the first of the values that it takes lies.
   */
  private interface Step {
    void apply(double[] stack, int top, double raw);
  }

  private record Operator(int takes, int gives, Step step) {}

  private MathOperations() {}

  static Calibration read(Xml calibrator) {
    List<Xml> parts =
        calibrator.allow("ValueOperand", "ThisParameterOperand", "Operator").content();
    if (parts.size() > MAX_STEPS) {
      throw calibrator.error("a MathOperationCalibrator may have " + MAX_STEPS + " steps at most");
    }
    Step[] steps = new Step[parts.size()];
    int[] tops = new int[steps.length];
    int depth = 0;
    for (int i = 0; i < steps.length; i++) {
      Operator operator = operator(parts.get(i));
      steps[i] = operator.step;
      tops[i] = depth - operator.takes;
      if (tops[i] < 0) {
        throw parts.get(i).error("'" + parts.get(i).text() + "' has too few operands before it");
      }
      depth = tops[i] + operator.gives;
    }
    if (depth != 1) {
      throw calibrator.error(
          "a MathOperationCalibrator must leave one value, and this leaves " + depth);
    }
    int room = Arrays.stream(tops).max().orElseThrow() + 3;
    return new Calibration.Formula(
        raw -> {
          double[] stack = new double[room];
          for (int i = 0; i < steps.length; i++) {
            steps[i].apply(stack, tops[i], raw);
          }
          return stack[0];
        });
  }

  private static Operator operator(Xml part) {
    if (part.tag.equals("ValueOperand")) {
      double value = part.number(part.text()).doubleValue();
      return new Operator(0, 1, (stack, top, raw) -> stack[top] = value);
    }
    if (part.tag.equals("ThisParameterOperand")) {
      return new Operator(0, 1, (stack, top, raw) -> stack[top] = raw);
    }
    return switch (part.text()) {
      case "+" -> binary((x, y) -> x + y);
      case "-" -> binary((x, y) -> x - y);
      case "*" -> binary((x, y) -> x * y);
      case "/" -> binary((x, y) -> x / y);
      case "%" -> binary((x, y) -> x % y);
      case "^" -> binary(StrictMath::pow);
      case "y^x" -> binary((x, y) -> StrictMath.pow(y, x));
      case "<<" -> binary((x, y) -> (double) ((long) x << (long) y));
      case ">>" -> binary((x, y) -> (double) ((long) x >> (long) y));
      case "&" -> binary((x, y) -> (double) ((long) x & (long) y));
      case "|" -> binary((x, y) -> (double) ((long) x | (long) y));
      case "ln" -> unary(StrictMath::log);
      case "log" -> unary(StrictMath::log10);
      case "e^x" -> unary(StrictMath::exp);
      case "1/x" -> unary(x -> 1 / x);
      case "x!" -> unary(MathOperations::factorial);
      case "abs" -> unary(Math::abs);
      case "sin" -> unary(StrictMath::sin);
      case "cos" -> unary(StrictMath::cos);
      case "tan" -> unary(StrictMath::tan);
      case "asin" -> unary(StrictMath::asin);
      case "acos" -> unary(StrictMath::acos);
      case "atan" -> unary(StrictMath::atan);
      case "sinh" -> unary(StrictMath::sinh);
      case "cosh" -> unary(StrictMath::cosh);
      case "tanh" -> unary(StrictMath::tanh);
      case "asinh" -> unary(FastMath::asinh);
      case "acosh" -> unary(x -> x < 1 ? Double.NaN : FastMath.acosh(x));
      case "atanh" -> unary(FastMath::atanh);
      case "drop" -> new Operator(1, 0, (stack, top, raw) -> {});
      case "dup" -> new Operator(1, 2, (stack, top, raw) -> stack[top + 1] = stack[top]);
      case "over" -> new Operator(2, 3, (stack, top, raw) -> stack[top + 2] = stack[top]);
      case "swap" ->
          new Operator(
              2,
              2,
              (stack, top, raw) -> {
                double first = stack[top];
                stack[top] = stack[top + 1];
                stack[top + 1] = first;
              });
      default -> throw part.unsupported("the Operator '" + Text.shortened(part.text()) + "'");
    };
  }

  private static Operator unary(DoubleUnaryOperator function) {
    return new Operator(1, 1, (stack, top, raw) -> stack[top] = function.applyAsDouble(stack[top]));
  }

  private static Operator binary(DoubleBinaryOperator function) {
    return new Operator(
        2, 1, (stack, top, raw) -> stack[top] = function.applyAsDouble(stack[top], stack[top + 1]));
  }

  private static double factorial(double x) {
    return x >= 0 && x <= MAX_FACTORIAL && x == Math.rint(x)
        ? IntStream.rangeClosed(1, (int) x).asDoubleStream().reduce(1, (a, b) -> a * b)
        : Double.NaN;
  }
}
