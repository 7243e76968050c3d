package io.qpivot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.Market;
import io.qpivot.result.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Problems, solutions and markets survive a stream, and a damaged stream is refused. */
class SerialisationTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Maximises 7 + 4a + 4b - a^2 - b^2 with a + b at most 2: 13, at (1, 1). */
  private static final Problem HILL =
      Problem.builder(2)
          .name("hill")
          .sense(Sense.MAXIMIZE)
          .hessian(Hessian.dense(new double[][] {{-2, 0}, {0, -2}}))
          .costs(4, 4)
          .constant(7)
          .rows(Matrix.dense(1, 2, new double[] {1, 1}), new double[] {-INFINITY}, new double[] {2})
          .bounds(0, INFINITY)
          .variableNames(List.of("left", "right"))
          .rowNames(List.of("sum"))
          .build();

  /** Its covariance is ((5, 2), (2, 3)). */
  private static final Market FACTORS =
      Market.ofFactors(
              List.of("A", "B", "C"),
              new double[] {0.1, 0.2, 0.3},
              new double[][] {{1}, {9}, {2}},
              new double[] {2, 9, 1})
          .select(List.of("C", "A"));

  /** What version-1.ser holds. That file is never written again. */
  static Object[] samples() {
    Matrix sparse = Matrix.sparse(3, 4, new int[] {2}, new int[] {1}, new double[] {5});
    return new Object[] {HILL, Solver.solveOnce(HILL), FACTORS, sparse};
  }

  static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  @Test
  void opensVersionOne() throws Exception {
    try (InputStream stored = getClass().getResourceAsStream("version-1.ser")) {
      Object[] old = (Object[]) read(stored.readAllBytes());
      assertThat(old[0]).usingRecursiveComparison().isEqualTo(HILL);
      Solution solution = (Solution) old[1];
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(13, within(1e-12));
      assertThat(solution.value("right")).isCloseTo(1, within(1e-12));
      assertThat(solution.rowDual("sum")).isCloseTo(2, within(1e-12));
      Market market = (Market) old[2];
      assertThat(market.assets()).containsExactly("C", "A");
      assertThat(market.means()).containsExactly(0.3, 0.1);
      assertThat(market.covariance().get(0, 0)).isEqualTo(5);
      assertThat(market.covariance().get(0, 1)).isEqualTo(2);
      assertThat(((Matrix) old[3]).get(2, 1)).isEqualTo(5);
    }
  }

  @Test
  void streamsNameOnlyTheSerialFormsAndTheApi() throws IOException {
    String stream = new String(write(samples()), ISO_8859_1);
    assertThat(Pattern.compile("io[./]qpivot[\\w./$]+").matcher(stream).results())
        .extracting(MatchResult::group)
        .containsOnly(
            "io.qpivot.SerialSolution",
            "io.qpivot.model.SerialProblem",
            "io.qpivot.model.SerialHessian",
            "io.qpivot.model.SerialMatrix",
            "io.qpivot.portfolio.SerialMarket",
            "io/qpivot/model/Hessian",
            "io/qpivot/model/Matrix");
  }

  @Property(tries = 20, seed = "6")
  void everyFormOfHessianKeepsItsEntriesAndItsSize(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Matrix tall = Matrix.dense(6, 2, random.doubles(12, -1, 1).toArray());
    int[] places = random.ints(3, 0, 6).toArray();
    for (Hessian whole :
        List.of(
            Hessian.zero(6),
            Hessian.of(Matrix.sparse(6, 6, places, places, random.doubles(3).toArray())),
            Hessian.diagonalPlusLowRank(random.doubles(6).toArray(), tall),
            Hessian.gram(Matrix.dense(3, 6, random.doubles(18).toArray())))) {
      for (Hessian hessian : List.of(whole, whole.times(-3), whole.select(places).times(2))) {
        Hessian copy = (Hessian) read(write(hessian));
        assertThat(copy).usingRecursiveComparison().isEqualTo(hessian);
        assertThat(Storage.of(copy)).hasSameClassAs(Storage.of(hessian));
      }
    }
  }

  @Test
  void solutionsOfEveryKindKeepEveryField() throws Exception {
    Settings defaults = Settings.defaults();
    Problem ramp = Problem.builder(1).costs(1).build();
    Problem bowl = HILL.toBuilder().sense(Sense.MINIMIZE).build();
    List<Solution> solutions =
        List.of(
            Solver.solveOnce(HILL),
            Solver.solveOnce(HILL.toBuilder().bounds(3, 4).build()),
            Solver.solveOnce(ramp),
            Solver.solveOnce(bowl),
            solve(bowl, defaults.withNonconvex(Nonconvex.GLOBAL)),
            solve(HILL, defaults.withCancellation(() -> true)),
            solve(HILL, defaults.withMethod(Method.FRANK_WOLFE)));
    assertThat(solutions)
        .extracting(Solution::status)
        .contains(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.LIMIT_REACHED);
    assertThat(solutions).anyMatch(solution -> solution.bound().isPresent());
    for (Solution solution : solutions) {
      assertThat(read(write(solution)))
          .usingRecursiveComparison()
          // An index into x that only speeds up sums; a copy lists every variable.
          .ignoringFields("verdict.evaluation.support")
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(solution);
    }
  }

  private static Solution solve(Problem problem, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  @Test
  void anEstimateKeepsItsWarningsAndShrinkage() throws Exception {
    double[][] returns = {{0.1, 0, 0.2}, {0, 0.1, -0.1}, {0.3, -0.2, 0}};
    for (Estimator estimator : List.of(Estimator.sample(), Estimator.ledoitWolf())) {
      Market market = Market.ofReturns(List.of("A", "B", "C"), returns, estimator);
      assertThat(read(write(market))).usingRecursiveComparison().isEqualTo(market);
    }
  }

  @Test
  void problemsThatShareAHessianStillDo() throws Exception {
    Problem[] pair =
        (Problem[]) read(write(new Problem[] {HILL, HILL.toBuilder().costs(1, 2).build()}));
    assertThat(pair[0].hessian()).isSameAs(pair[1].hessian());
  }

  @Test
  void damageIsRefusedWithItsCause() throws IOException {
    assertRefused(HILL, bits(7), bits(Double.NaN), "the objective's constant is NaN");
    assertRefused(HILL, bits(-2) + bits(0), bits(-2) + bits(1), "stored Hessian is damaged");
    assertRefused(FACTORS, bits(0.3), bits(INFINITY), "the expected return of C is Infinity");
    assertRefused(
        Solver.solveOnce(HILL), "\0\7OPTIMAL", "\0\11UNBOUNDED", "comes without its proof");
  }

  @Test
  void aLaterVersionIsRefused() {
    assertThatThrownBy(() -> read(write(later())))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessage("the solution was stored in version 2, but this reads 1");
  }

  private static SerialSolution later() throws ReflectiveOperationException {
    SerialSolution now =
        SerialSolution.of(Solver.solveOnce(HILL), HILL.variableNames(), HILL.rowNames());
    Object[] parts = new Object[SerialSolution.class.getRecordComponents().length];
    for (int k = 0; k < parts.length; k++) {
      parts[k] =
          k == 0 ? 2 : SerialSolution.class.getRecordComponents()[k].getAccessor().invoke(now);
    }
    return (SerialSolution) SerialSolution.class.getDeclaredConstructors()[0].newInstance(parts);
  }

  private static String bits(double value) {
    return new String(ByteBuffer.allocate(8).putDouble(value).array(), ISO_8859_1);
  }

  private static void assertRefused(Object value, String good, String bad, String cause)
      throws IOException {
    byte[] damaged = new String(write(value), ISO_8859_1).replace(good, bad).getBytes(ISO_8859_1);
    assertThatThrownBy(() -> read(damaged))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining(cause);
  }
}
