package io.qpivot.internal.linalg.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ShortlistTest {
  @Property(tries = 500, seed = "1")
  void keepsWhatSortingWould(
      @ForAll @Size(max = 30) List<@IntRange(max = 12) Integer> scores,
      @ForAll @IntRange(max = 35) int count) {
    Shortlist list = new Shortlist(scores.size());
    IntStream.range(0, scores.size()).forEach(i -> list.add(i, scores.get(i)));
    list.keepBest(count);
    assertThat(IntStream.range(0, list.size()).mapToObj(slot -> scores.get(list.get(slot))))
        .containsExactlyInAnyOrderElementsOf(
            scores.stream().sorted(Comparator.reverseOrder()).limit(count).toList());
  }
}
