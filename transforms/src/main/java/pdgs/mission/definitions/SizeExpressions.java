package pdgs.mission.definitions;

import pdgs.mission.layout.Expression;

/** Builds the expressions of counts and sizes. */
public final class SizeExpressions {
  public static final Expression REST = new Expression.Name(Expression.REST);
  public static final Expression HERE = new Expression.Name(Expression.HERE);
  public static final Expression END = new Expression.Name(Expression.END);

  private SizeExpressions() {}

  public static Expression greater(Expression one, Expression other) {
    return new Expression.Operation(one, '>', other);
  }

  public static Expression plus(Expression size, long term) {
    return term == 0 ? size : new Expression.Operation(size, '+', new Expression.Constant(term));
  }

  public static Expression times(Expression size, long factor) {
    return factor == 1
        ? size
        : new Expression.Operation(size, '*', new Expression.Constant(factor));
  }

  public static Expression minus(Expression left, Expression right) {
    return new Expression.Operation(left, '-', right);
  }

  /**
   * Bits as bytes. Part of a byte gives a negative size, so that the packet is a mismatch and is
   * not misread.
   */
  public static Expression bytes(Expression bits) {
    Expression whole = new Expression.Operation(bits, '/', new Expression.Constant(8));
    return minus(whole, times(minus(bits, times(whole, 8)), 1L << 48));
  }
}
