package org.spectracores;

import java.util.List;
import java.util.Optional;

/** The elements that a request has named, as IDs in ascending order. Immutable. */
public final class Selection extends Fields {
  Selection(Object json) {
    super(json);
  }

  /** {@return what {@link Request#withOnly} has named, if it was used} */
  public Optional<List<Long>> only() {
    return named("only");
  }

  /** {@return what {@link Request#without} has named, if it was used} */
  public Optional<List<Long>> without() {
    return named("without");
  }

  /** {@return what {@link Request#withIds} has named, if it was used} */
  public Optional<List<Long>> ids() {
    return named("ids");
  }

  private Optional<List<Long>> named(String option) {
    return Optional.ofNullable(fields.get(option)).map(Json::ids);
  }
}
