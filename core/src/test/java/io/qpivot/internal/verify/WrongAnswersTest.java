package io.qpivot.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.assemble.Parts;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.FaceCurvature;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each check beyond that of a convex program gets a right answer, and then wrong ones. */
class WrongAnswersTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double TOLERANCE = 1e-9;

  private static double[] of(double... values) {
    return values;
  }

  private static Matrix rowsOf(double[]... rows) {
    return Matrix.dense(rows);
  }

  private static Units unitsOf(Problem problem) {
    return ScaledProblem.indefinite(problem, TOLERANCE);
  }

  private static Verifier convex(Problem problem) {
    return new Verifier(problem, unitsOf(problem), TOLERANCE);
  }

  private static Verifier indefinite(Problem problem) {
    return convex(problem)
        .knowing(Curvature.NONCONVEX, 1e-8, true, Budget.unlimited())
        .withGap(1e-6);
  }

  private static Problem.Builder box(double[] lower, double[] upper) {
    return Problem.builder(lower.length).bounds(lower, upper);
  }

  @Test
  void aMaximumInDollarsIsNoLocalMinimum() {
    Problem mixed =
        box(of(-1, -1e6), of(1, 1e6))
            .hessian(Hessian.of(rowsOf(of(2, 0), of(0, -2e-12))))
            .rows(rowsOf(of(1, 1)), of(-NONE), of(2e6))
            .build();
    assertThat(indefinite(mixed).judgePoint(of(0, 1e6), of(0), of(0, -2e-6)).status())
        .isEqualTo(Status.LOCAL_OPTIMUM);
    assertThat(indefinite(mixed).judgePoint(of(0, 0), of(0), of(0, 0)).escape()).isNotNull();
  }

  @Test
  void aStiffVariableInARowHidesNoCurvatureBetweenTheOthers() {
    RowMatrix hessian = Storage.of(rowsOf(of(1, 0, 0), of(0, -1e-15, 0), of(0, 0, -1e-15)));
    boolean[] held = {false, false, false, true};
    assertThat(
            new FaceCurvature(
                    hessian, Storage.of(rowsOf(of(1, 1, 1))), held, 1e-8, Budget.unlimited())
                .negativeDirection())
        .isNotNull();
  }

  @Test
  void looseBoundsCloseNoGap() {
    Problem tiny =
        box(of(1), of(1e19)).hessian(Hessian.of(rowsOf(of(-2e-12)))).costs(3e-12).build();
    Verifier verifier = indefinite(tiny);
    Verdict local = verifier.judgePoint(of(1), of(), of(1e-12));
    assertThat(verifier.judgeBound(local, 2e-12, "open").status()).isEqualTo(Status.OPTIMAL);
    for (double bound : of(1.9e-12, 3e-12, -NONE, Double.NaN)) {
      assertThat(verifier.judgeBound(local, bound, "open").status()).isEqualTo(Status.INACCURATE);
    }
    assertThat(
            verifier
                .judgeBound(verifier.judgePoint(of(2), of(), of(0)), 2e-12, "open")
                .isConclusive())
        .isFalse();
  }

  @Test
  void theWeakestPartDecides() {
    Problem whole =
        box(of(0, 0), of(3, 1e12))
            .hessian(Hessian.of(rowsOf(of(-2, 0), of(0, 0))))
            .costs(1, -1)
            .build();
    Parts parts = new Parts(whole);
    PartsVerifier verifier = new PartsVerifier(whole, parts, convex(whole).withGap(1e-6));
    Verifier curved = indefinite(parts.problems().get(0));
    Verdict local = curved.judgePoint(of(0), of(), of(1));
    Verdict large = convex(parts.problems().get(1)).judgePoint(of(1e12), of(), of(-1));
    assertThat(verifier.join(List.of(local, large), false).status())
        .isEqualTo(Status.LOCAL_OPTIMUM);
    assertThat(verifier.join(List.of(curved.judgeBound(local, -6, "open"), large), true).status())
        .isEqualTo(Status.INACCURATE);
    assertThat(
            verifier.join(List.of(curved.judgePoint(of(0.5), of(), of(0)), large), false).status())
        .isEqualTo(Status.INACCURATE);
    assertThat(verifier.join(List.of(large, large), false).status()).isEqualTo(Status.INACCURATE);
  }

  /** An optimal verdict at a point, such as a faulty search might pass on. */
  private static Verdict claimAt(double[] x, double[] z) {
    return convex(box(x, x).costs(z).build()).judgePoint(x, of(), z);
  }

  @Test
  void aSlopeMustBeASubgradientBesideAnyOtherTerm() {
    Problem base = box(of(-9, 1e12), of(9, 1e12)).build();
    AbsoluteVerifier verifier =
        new AbsoluteVerifier(
            new AbsoluteProblem(base, of(1, 1), rowsOf(of(1, 0), of(0, 1)), of(3, 0)),
            WrongAnswersTest::unitsOf,
            TOLERANCE);
    assertThat(verifier.judge(claimAt(of(3, 1e12), of(0, 1)), of(0, 1), 0, new int[0]).status())
        .isEqualTo(Status.OPTIMAL);
    for (double slope : of(0, -1)) {
      assertThat(
              verifier
                  .judge(claimAt(of(2, 1e12), of(0, 1)), of(slope, 1), 0, new int[0])
                  .isConclusive())
          .isFalse();
    }
    assertThat(verifier.judgeRay(of(3, 1e12), of(1, 0))).isNull();
    assertThat(verifier.judgeConflict(of(3, 1e12), of())).isNull();
  }

  @Test
  void aConcaveTermNeedsABoundAndItsKinkIsNoMinimum() {
    AbsoluteVerifier verifier =
        new AbsoluteVerifier(
            new AbsoluteProblem(box(of(-1), of(2)).build(), of(-1), rowsOf(of(1)), of(0)),
            WrongAnswersTest::unitsOf,
            TOLERANCE);
    int[] split = {0};
    assertThat(verifier.judge(claimAt(of(2), of(-1)), of(1), -2, split).status())
        .isEqualTo(Status.OPTIMAL);
    assertThat(verifier.judge(claimAt(of(-1), of(1)), of(-1), -2, split).status())
        .isEqualTo(Status.LOCAL_OPTIMUM);
    assertThat(verifier.judge(claimAt(of(0), of(0)), of(0), -2, split).status())
        .isEqualTo(Status.INACCURATE);
  }

  @Test
  void aRatioIsNotOptimalFarOutWhereItsGradientVanishes() {
    // x/(x + 1) is least at 0.
    FractionalVerifier verifier =
        new FractionalVerifier(
            new FractionalProblem(box(of(0), of(1e19)).costs(1).build(), of(1), 1),
            WrongAnswersTest::unitsOf,
            TOLERANCE);
    Evaluation origin = claimAt(of(0), of(1)).evaluation();
    assertThat(verifier.judgeSign(origin, -1)).isNull();
    assertThat(verifier.judgeSign(claimAt(of(5), of(0)).evaluation(), 1)).isNull();
    FractionalVerifier.Nearest nearest = Objects.requireNonNull(verifier.judgeSign(origin, 1));
    assertThat(verifier.judgePoint(of(0), of(), of(1), nearest, null).status())
        .isEqualTo(Status.OPTIMAL);
    assertThat(verifier.judgePoint(of(1), of(), of(0), nearest, null).isConclusive()).isFalse();
    for (Evaluation beyond : Arrays.asList(null, origin, claimAt(of(1e19), of(0)).evaluation())) {
      assertThat(verifier.judgePoint(of(1e19), of(), of(0), nearest, beyond).isConclusive())
          .isFalse();
    }
  }

  @Test
  void theRayOfARatioMustKeepTheDenominator() {
    Problem top = box(of(0, 0), of(NONE, NONE)).costs(-1, -1).build();
    FractionalVerifier verifier =
        new FractionalVerifier(
            new FractionalProblem(top, of(1e-12, 0), 1), WrongAnswersTest::unitsOf, TOLERANCE);
    FractionalVerifier.Nearest nearest =
        Objects.requireNonNull(verifier.judgeSign(claimAt(of(0, 0), of(1e-12, 0)).evaluation(), 1));
    assertThat(verifier.judgeRay(of(0, 0), of(0, 1), nearest)).isNotNull();
    assertThat(verifier.judgeRay(of(0, 0), of(1, 0), nearest)).isNull();
  }

  @Test
  void optimaOnDifferentFacesAreNoSegmentBesideAnyOtherVariable() {
    Verifier first = convex(box(of(0, 0), of(1, 1e12)).costs(1, -1).build());
    Verifier second = first.withCosts(of(-1, -1));
    Verdict low = first.judgePoint(of(0, 1e12), of(), of(1, -1));
    PathVerifier path = new PathVerifier();
    assertThat(path.endHere().status()).isEqualTo(Status.INACCURATE);
    assertThat(path.accept(0, first, first.judgePoint(of(1, 1e12), of(), of(-1, -1)))).isFalse();
    assertThat(path.accept(0, first, low) && path.accept(1, first, low)).isTrue();
    assertThat(path.accept(2, second, second.judgePoint(of(1, 1e12), of(), of(-1, -1)))).isFalse();
    assertThat(path.endHere().status()).isEqualTo(Status.OPTIMAL);

    Verifier rates = convex(box(of(0, 0), of(NONE, 0)).build());
    assertThat(path.endInRay(rates, rates.judgePoint(of(0, 0), of(), of(0, 0))).end())
        .isEqualTo(PathEnd.RAY);
    assertThat(
            Stream.of(
                path.endInRay(rates, rates.judgePoint(of(1, 0), of(), of(0, 0))),
                path.endInConflict(2, first, low),
                path.endInDescent(2, second, of(1, 0))))
        .allMatch(ending -> ending.status() == Status.INACCURATE);
  }

  @Test
  void aComplementaryPointOrRayHoldsInEveryRow() {
    LcpVerifier diagonal =
        new LcpVerifier(
            rowsOf(of(1, 0), of(0, 1)), of(-1e-3, -1e30), WrongAnswersTest::unitsOf, TOLERANCE);
    assertThat(diagonal.judge(of(1e-3, 1e30), null).status()).isEqualTo(Status.OPTIMAL);
    for (double first : of(0, 2e-3, -1, Double.NaN)) {
      assertThat(diagonal.judge(of(first, 1e30), of(1, 0)).isConclusive()).isFalse();
    }
    LcpVerifier singular =
        new LcpVerifier(
            rowsOf(of(1, -1), of(-1, 1)), of(-1, 0), WrongAnswersTest::unitsOf, TOLERANCE);
    assertThat(singular.judge(of(1e17, 1e17), of(1, 1)).status()).isEqualTo(Status.INFEASIBLE);
    LcpVerifier regular =
        new LcpVerifier(
            rowsOf(of(1, -1), of(-1, 1 + 1e-12)), of(-1, 0), WrongAnswersTest::unitsOf, TOLERANCE);
    assertThat(regular.judge(of(0, 0), of(1, 1)).isConclusive()).isFalse();
  }

  @Test
  void aHugeVariableExcusesNoFrankWolfeGap() {
    // (a - 1/2)^2 - b, with a up to 1 and b up to 1e12.
    Function<Boolean, OracleVerifier> declared =
        convex ->
            new OracleVerifier(
                (x, product) -> Arrays.setAll(product, j -> j == 0 ? 2 * x[0] : 0),
                of(-1, -1),
                (costs, point) -> Arrays.setAll(point, j -> costs[j] < 0 ? of(1, 1e12)[j] : 0),
                convex,
                TOLERANCE);
    assertThat(declared.apply(true).judge(of(0.5, 1e12), null).status).isEqualTo(Status.OPTIMAL);
    assertThat(declared.apply(false).judge(of(0.5, 1e12), null).status)
        .isEqualTo(Status.INACCURATE);
    for (double[] wrong : List.of(of(0.4, 1e12), of(0.5, 9e11), of(0.5, 2e12))) {
      assertThat(declared.apply(true).judge(wrong, null).status).isEqualTo(Status.INACCURATE);
    }
  }

  @Test
  void aPathEndsOnlyWhereItsProofBeginsToHold() {
    Verifier start = convex(box(of(0), of(NONE)).costs(1).build());
    PathVerifier path = new PathVerifier();
    path.accept(0, start, start.judgePoint(of(0), of(), of(1)));
    assertThat(path.endInDescent(2, start.withCosts(of(-1)), of(1)).end())
        .isEqualTo(PathEnd.UNKNOWN);
    Verifier crossed = convex(box(of(0), of(-1)).build());
    assertThat(path.endInConflict(2, crossed, crossed.judgeLimits()).end())
        .isEqualTo(PathEnd.UNKNOWN);
    Verifier level = start.withCosts(of(0));
    path.accept(1, level, level.judgePoint(of(0), of(), of(0)));
    assertThat(path.endInDescent(2, start.withCosts(of(-1)), of(1)).end())
        .isEqualTo(PathEnd.UNBOUNDED);
  }
}
