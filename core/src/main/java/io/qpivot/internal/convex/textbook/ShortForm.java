package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Verdict;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Wolfe's short form (1959). From a feasible basis of Ax = b, simplex steps minimise the sum of the
 * artificials z in Cx - v - A'u + z = -p, and never let x_j and v_j be basic together.
 *
 * <p>That reaches zero if C is definite. Beale's extension takes C + dI for a vanishing d: when no
 * step lowers the sum, one is taken that lowers its term of first order in d. If nothing blocks
 * such a step, its direction has Cx = 0; and since every z_j enters with a plus sign, and ties are
 * broken as if p were raised, it has p'x &lt; 0. So the problem is unbounded.
 */
public final class ShortForm {
  /** The most variables and rows together. The tableau grows with the square of that number. */
  private static final int LARGEST = 500;

  private final ScaledProblem problem;
  private final StandardForm form;
  private final int[] equations;

  /** The columns are x, v, u and z, in that order; these are where the last three start. */
  private final int firstV;

  private final int firstU;
  private final int firstZ;
  private final Tableau tableau;

  /** The first basis without the artificials and u, which is the reference for ties. */
  private final int[] references;

  private ShortForm(ScaledProblem problem, StandardForm form, PhaseOne feasible) {
    this.problem = problem;
    this.form = form;
    equations = feasible.independentEquations();
    firstV = form.columns();
    firstU = 2 * firstV;
    firstZ = firstU + equations.length;
    int[] basic = feasible.basis();
    references = new int[firstV];
    Arrays.setAll(references, j -> Arrays.binarySearch(basic, j) >= 0 ? j : firstV + j);
    int[] basis =
        IntStream.concat(Arrays.stream(references), IntStream.range(firstU, firstZ)).toArray();
    tableau = new Tableau(kktSystem(), firstZ + firstV, basis);
  }

  /** Solves a convex problem. */
  public static Verdict solve(ScaledProblem problem, Budget budget) {
    DenseQp.requireAtMost("wolfe", LARGEST, problem.size(), "variables and rows");
    StandardForm form = new StandardForm(problem);
    PhaseOne feasible = new PhaseOne(form);
    feasible.run(budget);
    Verdict infeasible = problem.judgeConflict(feasible.point(), feasible.conflict());
    if (infeasible != null) {
      return infeasible;
    }
    feasible.driveOutArtificials(budget);
    if (!budget.isSpent()) {
      ShortForm method = new ShortForm(problem, form, feasible);
      if (method.tableau.rebuild()) {
        return method.removeArtificials(budget);
      }
    }
    return problem.judgePoint(feasible.point(), new double[problem.size()]);
  }

  private double[][] kktSystem() {
    int rightSide = firstZ + firstV;
    double[][] system = new double[firstV + equations.length][rightSide + 1];
    for (int j = 0; j < firstV; j++) {
      for (int k = 0; k < firstV; k++) {
        system[j][k] = form.curvature(j, k);
      }
      for (int i = 0; i < equations.length; i++) {
        system[firstV + i][j] = form.coefficient(equations[i], j);
        system[j][firstU + i] = -system[firstV + i][j];
      }
      system[j][firstV + j] = -1;
      system[j][firstZ + j] = 1;
      system[j][rightSide] = -form.cost(j);
    }
    for (int i = 0; i < equations.length; i++) {
      system[firstV + i][rightSide] = form.rightSide(equations[i]);
    }
    return system;
  }

  private Verdict removeArtificials(Budget budget) {
    double noise = coverNegativeMultipliers();
    while (!tableau.isWornOut() && artificials() > noise) {
      double[] costs = tableau.artificialCosts(firstZ);
      int ordinary = steepestColumn(costs);
      int entering = ordinary >= 0 ? ordinary : steepestColumn(firstOrderCosts(costs));
      if (entering < 0 || !budget.allowsStep("wolfe, phase 2", artificials())) {
        break;
      }
      int[] tied = tableau.blockingRows(entering, 1, column -> column < firstU || column >= firstZ);
      if (tied.length == 0) {
        budget.trace("wolfe, phase 2: nothing blocks " + name(entering));
        return judgeRay(entering);
      }
      int leaving = tableau.pivot(tableau.breakTie(tied, entering, references), entering);
      report(budget, entering, leaving, ordinary < 0);
    }
    return judgePoint();
  }

  /** Puts z_j in the place of each negative v_j, and returns the size of their rounding. */
  private double coverNegativeMultipliers() {
    double[] values = tableau.values();
    double size = Vectors.maxAbs(IntStream.range(0, firstV).mapToDouble(form::cost).toArray());
    double noise = Tolerances.ZERO_ARTIFICIAL * size;
    // There are fewer of these pivots than it takes for the tableau to reorder its rows.
    for (int row = 0; row < tableau.rows(); row++) {
      int column = tableau.basicIn(row);
      if (column >= firstV && column < firstU && values[column] < -noise) {
        tableau.pivot(row, column - firstV + firstZ);
      }
    }
    return noise;
  }

  private double artificials() {
    return Arrays.stream(tableau.values()).skip(firstZ).sum();
  }

  private boolean mayEnter(int column) {
    return !tableau.isBasic(column) && !tableau.isBasic((column + firstV) % firstU);
  }

  private int steepestColumn(double[] costs) {
    int best = -1;
    for (int column = 0; column < firstU; column++) {
      if (mayEnter(column) && costs[column] < (best < 0 ? 0 : costs[best])) {
        best = column;
      }
    }
    return best;
  }

  /** In row j the term d x_j acts as v_j = -d x_j would, so it is priced at v_j's reduced cost. */
  private double[] firstOrderCosts(double[] costs) {
    double[] firstOrder = new double[firstU];
    for (int column = 0; column < firstU; column++) {
      if (mayEnter(column) && costs[column] == 0) {
        double[] move = tableau.direction(column);
        double sum = 0;
        double size = 1;
        for (int j = 0; j < firstV; j++) {
          sum -= costs[firstV + j] * move[j];
          size += Math.abs(costs[firstV + j] * move[j]);
        }
        firstOrder[column] = Math.abs(sum) > Tolerances.CANCELLATION * size ? sum : 0;
      }
    }
    return firstOrder;
  }

  private Verdict judgeRay(int entering) {
    tableau.rebuild();
    Verdict unbounded =
        problem.judgeRay(form.point(tableau.values()), form.direction(tableau.direction(entering)));
    return unbounded != null ? unbounded : judgePoint();
  }

  private Verdict judgePoint() {
    tableau.rebuild();
    double[] values = tableau.values();
    double[] u = new double[form.equations()];
    for (int i = 0; i < equations.length; i++) {
      u[equations[i]] = values[firstU + i];
    }
    return problem.judgePoint(
        form.point(values), form.duals(Arrays.copyOfRange(values, firstV, firstU), u));
  }

  private String name(int column) {
    if (column < firstV) {
      return form.columnName(column);
    }
    return column < firstU
        ? "v[" + form.columnName(column - firstV) + "]"
        : "z[" + form.columnName(column - firstZ) + "]";
  }

  private void report(Budget budget, int entering, int leaving, boolean byBeale) {
    if (budget.isTracing()) {
      budget.trace(
          ("wolfe, phase 2, step " + budget.iterations() + ": enters " + name(entering))
              + (byBeale ? " by Beale's rule" : "")
              + ("; leaves " + name(leaving) + "; artificials " + TraceText.number(artificials()))
              + ("; x = " + TraceText.vector(problem.point(form.point(tableau.values())))));
    }
  }
}
