package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeLibraryTest {
  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, linux-x86_64",
    "Linux, x86_64, linux-x86_64",
    "Linux, aarch64, linux-aarch64",
    "Mac OS X, x86_64, macos-x86_64",
    "Mac OS X, aarch64, macos-aarch64",
    "Darwin, arm64, macos-aarch64",
    "Windows 11, amd64, windows-x86_64",
    "Windows Server 2022, amd64, windows-x86_64",
    "Windows 10, x86, windows-x86",
    "FreeBSD, amd64, freebsd-x86_64"
  })
  void eachSpellingGivesItsPlatform(String osName, String osArch, String platform) {
    assertEquals(platform, NativeLibrary.platform(osName, osArch));
  }

  @Test
  void anUnsupportedPlatformSaysWhatToBuild() {
    String message =
        assertThrows(NativeLibraryException.class, () -> NativeLibrary.embedded("aix-ppc64"))
            .getMessage();
    assertTrue(message.contains("aix-ppc64") && message.contains("cargo build"), message);
  }
}
