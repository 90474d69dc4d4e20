package org.ogive.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.ogive.task.Progress;

class SharedMemoryTest {
  @Test
  void aClaimWaitsForRoomAndOneTooLargeRunsAlone() {
    SharedMemory memory = new SharedMemory(100);
    SharedMemory.Share first = memory.share();
    SharedMemory.Share second = memory.share();
    Progress impatient =
        (activity, fraction) -> {
          throw new CancellationException(activity);
        };
    first.claim(60, impatient);
    second.claim(40, impatient);
    assertThatThrownBy(() -> second.claim(41, impatient)).hasMessage("Waiting for memory");
    second.claim(500, (activity, fraction) -> first.close());
    assertThatThrownBy(() -> first.claim(1, impatient)).hasMessage("Waiting for memory");
  }
}
