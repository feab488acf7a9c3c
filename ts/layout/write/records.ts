/** What the assembler remembers about unfinished work. There may be millions of these, so they hold little. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Key } from '../core/errors.js';
import type { Place } from '../core/scope.js';
import type { Slot } from '../core/slot.js';
import type { Trace } from '../core/trace.js';
import type { Base, ChecksumRule, Placement, TargetRule } from './assembler.js';
import type { Mark, Section } from './section.js';

/** A path as a linked list, so that the fields of one struct share its path. */
export interface PathLink {
  readonly outerPath: PathLink | undefined;
  readonly key: Key | undefined;
}

/** What a node can depend on, besides its value, when it is written. */
export interface Context extends Place {
  readonly order: OrderCode;
  /** `undefined` stands for the whole value. */
  readonly origin: Origin | undefined;
  readonly previous: Trace | undefined;
}

/** A field to come back to: its position, its path and its context. */
export interface Site extends Mark, PathLink {
  readonly context: Context;
}

/** Work on the bytes at one position that has to wait for a later phase. */
export class FixUp implements Site {
  section: Section;
  at: number;
  readonly outerPath: PathLink | undefined;
  readonly key: Key | undefined;
  readonly context: Context;

  constructor(site: Site) {
    this.section = site.section;
    this.at = site.at;
    this.outerPath = site.outerPath;
    this.key = site.key;
    this.context = site.context;
    site.section.track(this);
  }
}

/** A target that waits for its place. The fix-up's own position is that of the `at`. */
export class Target extends FixUp {
  /** Where its bytes lie in the origin's pool. */
  start = 0;
  length = 0;
  /** Where they go in the origin, once that is decided. */
  offset = -1;
  /** The section that it was written in, if marks point into that. */
  body: Section | undefined;

  constructor(
    site: Site,
    readonly rule: TargetRule,
    /** The field that is to hold the offset, unless that is the rule's own pointer or the offset is given. */
    public slot: Slot | undefined,
  ) {
    super(site);
  }
}

/** A checksum that waits for the bytes from `start` to `end` to be final. */
export class Checksum extends FixUp {
  start: Mark = this;
  end: Mark = this;
  /** The edges of its own field, if it covers that. */
  own: [start: Mark, end: Mark] | undefined;

  constructor(
    site: Site,
    readonly rule: ChecksumRule,
    readonly size: number,
  ) {
    super(site);
  }
}

/** A check of the finished bytes. */
export interface FinalCheck extends PathLink {
  readonly context: Context;
  /** Where an error from it is reported. */
  readonly mark: Mark;
  run(): void;
}

/** A check of how many bytes follow `mark`. */
export interface EndCheck extends PathLink {
  readonly mark: Mark;
  readonly check: (following: number) => void;
}

/** A place where bytes of unknown length will be inserted. */
export class Hole implements Mark {
  /** Appends the bytes. It is set, and the hole is "closed", once they depend on nothing but their position. */
  write: (() => void) | undefined;
  /** Closes the hole with a default, or throws, if it is still open when it can wait no longer. */
  giveUp: (() => void) | undefined;

  constructor(
    public section: Section,
    public at: number,
    /** How many zeros stand in for the bytes meanwhile. */
    readonly reserved: number,
    /** The frame whose `settle` writes it. */
    readonly frame: Frame | undefined,
  ) {}
}

/** A run of bytes whose positions count from its own start: the whole value, a `sized`, an origin or a target. */
export class Frame {
  /** The frame at whose end a `rest` in this one ends. That is itself, except for origins and targets. */
  extent: Frame = this;
  /** Set when it ends, if a peek or a late length needs it. */
  end: Mark | undefined;
  /** Whether `start` and `end` are needed after it ends. */
  isKept = false;
  /** The number of bytes that it must have, if that is known beforehand. */
  size: number | undefined;
  /** The field that is going to hold its length. */
  lengthSlot: Slot | undefined;
  /** Positions after this are not known yet. */
  firstHole: Hole | undefined;
  openHoles = 0;
  endChecks: EndCheck[] | undefined;
  /** The frames in it that ended with a hole still open, each with what to do once its length is known. */
  unfinished: { readonly frame: Frame; readonly finish: () => void }[] | undefined;

  constructor(
    readonly start: Mark,
    /** The frame around it in the same section. */
    readonly outer: Frame | undefined,
  ) {}
}

/** What offsets count from, with the targets that it has to place. */
export class Origin {
  /** The targets whose offsets it chooses, in the order in which it places them. */
  readonly pointed: Target[] = [];
  /** The targets whose offsets the description or the value gives. */
  readonly given: Target[] = [];
  /** For a derived field that several `at`s use, the targets after the first. */
  sharers: Map<Slot, Target[]> | undefined;
  /** For the targets whose offsets do not count from its start, what they count from. */
  bases: Map<Target, Exclude<Base, 'pointer'>> | undefined;
  /** Those of them whose offsets are given, until their bases have a place. */
  statedFromBase: Map<Target, unknown> | undefined;
  /** The target that each section is the body of. */
  bodies: Map<Section, Target> | undefined;
  /** For `share`: each `at`'s distinct targets by their contents, and for each other target the one that it equals. */
  shared: Map<Placement, Map<string, Target>> | undefined;
  twins: Map<Target, Target> | undefined;
  /** Throws for each given offset that still waits for a derived field. */
  waiting: Set<() => void> | undefined;
  /** The start of the section in which the targets' bytes wait. */
  pool: Mark | undefined;
  /** Set if its own fields end in `padding(rest)`, which reading extends over the targets. */
  restPadding: { readonly end: Hole; readonly fill: number } | undefined;
  isPlaced = false;

  constructor(
    readonly frame: Frame,
    /** The index of its first gap among those of its section. */
    readonly firstGap: number,
    readonly trace?: Trace,
  ) {}
}

/** Chooses the offsets of an origin's targets. */
export interface Planner {
  /** Sets the offset of each of `targets`, and then calls `placed` with it. */
  place(targets: Target[], placed: (target: Target) => void): void;
  /** Writes the bytes between the targets, if they are not to be zeros. */
  fillGaps?(): void;
}
