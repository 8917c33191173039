package io.vppmaglev.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void invisibleCharactersAreSpelledOutInEveryPlane() {
    String hidden = Character.toString(0x202e) + Character.toString(0xe0041);

    assertThat(Text.printable("é😀\n" + hidden)).isEqualTo("é😀\\n\\u202e\\udb40\\udc41");
  }
}
