package mcx.lms.platform.paging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SearchWordTest {

  private static boolean finds(String sought, String text) {
    return SearchWord.allOf(sought).stream()
        .allMatch(word -> Pattern.compile(word.pattern()).matcher(text).find());
  }

  @Test
  void anyTextIsFoundByItself() {
    Random random = new Random(17);
    for (int i = 0; i < 5_000; i++) {
      int below = new int[] {0x80, 0x500, 0x3100, 0xd800}[i % 4];
      String text =
          random.ints(6, 1, below).mapToObj(Character::toString).collect(Collectors.joining());

      assertThat(finds(text, text)).as(text).isTrue();
    }
  }

  @Test
  void noCharacterIsAWildcardAndOnlyACommaPartsWords() {
    for (char character = '!'; character < 0x7f; character++) {
      assertThat(finds("\u4e00" + character + "\u4e03", "\u4e00\u4e01\u4e03"))
          .as("%s", character)
          .isEqualTo(character == ',');
    }
  }
}
