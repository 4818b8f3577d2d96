package org.spectracores;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What to find out. Any analysis of the native library can be named, with or without a constant.
 *
 * @param name its name in JSON
 */
public record Analysis(String name) {
  /** Whether the module is realizable. */
  public static final Analysis CHECK = new Analysis("check");

  /** One unrealizable core. */
  public static final Analysis CORE = new Analysis("core");

  /** Every core, and their intersection. */
  public static final Analysis ALL = new Analysis("all");

  /** The guarantees that are in every core, without enumerating the cores. */
  public static final Analysis INTERSECTION = new Analysis("intersection");

  /** A core of minimum size. */
  public static final Analysis SMALLEST = new Analysis("smallest");

  /** Every minimal set of guarantees whose removal makes the module realizable. */
  public static final Analysis REPAIRS = new Analysis("repairs");

  /** One maximal realizable set of guarantees. */
  public static final Analysis MAX_REALIZABLE = new Analysis("max-realizable");

  /** One core, and a minimal set of system variables that it needs. */
  public static final Analysis VARIABLES = new Analysis("variables");

  /** One minimal set of assumptions that keeps a realizable module realizable. */
  public static final Analysis ASSUMPTIONS = new Analysis("assumptions");

  /** Every such set of assumptions, and their intersection. */
  public static final Analysis ALL_ASSUMPTIONS = new Analysis("all-assumptions");

  /** Whether the set given to {@link Request#withIds} is a core. */
  public static final Analysis VERIFY = new Analysis("verify");

  /** One core, and a play in which the environment beats it. */
  public static final Analysis EXPLAIN = new Analysis("explain");

  /** Assumptions that make the module realizable. */
  public static final Analysis SUGGEST = new Analysis("suggest");

  /** One core, and small edits of a {@link Source} that make it realizable. */
  public static final Analysis FIX = new Analysis("fix");

  /** Whether the claim given to {@link Request#withClaim} holds of the correct runs, and why. */
  public static final Analysis ASK = new Analysis("ask");

  /** A run of one controller. */
  public static final Analysis SIMULATE = new Analysis("simulate");

  /** {@return each analysis of the library that needs no option, with its title in a menu} */
  public static Map<Analysis, String> menu() {
    Map<Analysis, String> titles = new LinkedHashMap<>();
    Json.list(Native.capability("descriptions"), Json::object).stream()
        .filter(it -> !(Boolean) it.get("needs_options"))
        .forEach(it -> titles.put(new Analysis((String) it.get("name")), (String) it.get("title")));
    return titles;
  }
}
