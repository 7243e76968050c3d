package io.qpivot;

import io.qpivot.testing.Released;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release serialised reads back whole. {@link StreamSamples} wrote the files. */
class ReleasedStreamsTest {
  @ParameterizedTest
  @ValueSource(strings = "stream-0.1.0")
  void everyAccessorGivesWhatItGaveBeforeStoring(String name) throws Exception {
    try (InputStream in = Files.newInputStream(Released.FOLDER.resolve(name + ".ser"))) {
      Map<?, ?> samples = (Map<?, ?>) new ObjectInputStream(in).readObject();
      Released.assertKept(name + ".txt", Accessors.of(samples));
    }
  }
}
