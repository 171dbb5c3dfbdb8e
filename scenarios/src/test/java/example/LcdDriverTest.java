package example;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import segcom.api.Display;
import segcom.api.Finding;

class LcdDriverTest {
  /** A driver for a character module on four data wires, with fixed waits. */
  record LcdDriver(Display lcd, int waitMicros) {
    void begin() {
      sleep(50_000);
      for (int nibble : new int[] {3, 3, 3, 2}) {
        pulse(nibble);
        sleep(5_000);
      }
      send(false, 0x28); // four bits, two lines
      send(false, 0x0C); // display on
    }

    void print(String text) {
      text.chars().forEach(character -> send(true, character));
    }

    private void send(boolean data, int value) {
      lcd.set("RS", data);
      pulse(value >> 4);
      pulse(value & 0xF);
      sleep(waitMicros);
    }

    private void pulse(int nibble) {
      lcd.set("DB4..7", nibble);
      lcd.set("E", true);
      lcd.set("E", false);
    }

    private void sleep(int micros) {
      lcd.delay(Duration.ofNanos(1000L * micros));
    }
  }

  private static void greet(Display lcd, int waitMicros) {
    lcd.setAccessTime(Duration.ofNanos(500)); // how fast the processor moves a pin
    LcdDriver driver = new LcdDriver(lcd, waitMicros);
    driver.begin();
    driver.print("Hello");
    lcd.delay(Duration.ofMillis(100)); // until the glass has been scanned
  }

  @Test
  void itWorksOnTheSlowestChip() {
    try (Display lcd = Display.open("text-16x2", "corner=slow")) {
      greet(lcd, 70);
      assertThat(lcd.glass().text()).containsExactly("Hello           ", "                ");
      assertThat(lcd.findings()).isEmpty();
    }
  }

  @Test
  void aShorterWaitLosesCharacters() {
    try (Display lcd = Display.open("text-16x2", "corner=slow")) {
      greet(lcd, 56);
      assertThat(lcd.glass().text().get(0)).doesNotContain("Hello");
      assertThat(lcd.findings()).extracting(Finding::rule).containsExactly("busy");
    }
  }
}
