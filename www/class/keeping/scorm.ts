/** A connection to a course system that speaks SCORM 1.2. `docs/class.md` says how Moodle shaped it. */

/** Each call answers `"true"` or `"false"`, though some systems give a boolean. */
export interface Api {
  LMSInitialize(nothing: ""): unknown;
  LMSGetValue(name: string): string | number | undefined;
  LMSSetValue(name: string, value: string): unknown;
  LMSCommit(nothing: ""): unknown;
  LMSFinish(nothing: ""): unknown;
}

/** The window that has the API. It holds this one, or opened it. */
export function findCourseWindow(view: Window | null): (Window & { API: Api }) | undefined {
  if (!view) return undefined;
  try {
    if ((view as { API?: Partial<Api> }).API?.LMSInitialize) return view as Window & { API: Api };
  } catch {
    // That window is from another origin, but one above it may not be.
  }
  return findCourseWindow(
    view.parent === view ? (view.opener === view ? null : (view.opener as Window | null)) : view.parent,
  );
}

/** What a page leaves on the API, for the page that follows it if only the frame is reloaded. */
interface Visit {
  id: string;
  name: string;
  open: boolean;
}
const VISIT = Symbol.for("llob visit");

/** `unsent` means offline, and `lost` that the system's page must be loaded again before it will take anything. */
export type Connection = "sent" | "unsent" | "refused" | "lost";

/** A value that the system will accept for a moment in place of `value`, and that does no harm if it stays. */
function standIn(name: string, value: string): string {
  if (name.endsWith("score.raw")) return (Number(value) + (value === "100" ? -0.01 : 0.01)).toFixed(2);
  if (name.endsWith("lesson_status")) return "incomplete";
  if (name.endsWith(".result")) return value === "neutral" ? "unanticipated" : "neutral";
  return /suspend_data|student_response/.test(name) ? `${value} ` : value;
}

/** `HH:MM:SS`. */
function timespan(milliseconds: number): string {
  const seconds = Math.min(Math.round(milliseconds / 1000), 9999 * 3600);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, "0"))
    .join(":");
}

export class Scorm {
  readonly id: string;
  readonly name: string;
  connection: Connection = "sent";
  /** Whether an earlier page in this frame may have left values that never reached the server. */
  readonly inherited: boolean;

  readonly #api: Api;
  readonly #isOnline: () => boolean;
  /** The values that this page has set, and what they were at its last commit. */
  readonly #values = new Map<string, string>();
  #committed = new Map<string, string>();

  constructor(api: Api, isOnline: () => boolean) {
    [this.#api, this.#isOnline] = [api, isOnline];
    const last = Reflect.get(api, VISIT) as Visit | undefined;
    this.inherited = last !== undefined;
    // Moodle answers a second start by discarding what has not been committed, or by throwing.
    if (!(last?.open && this.get("core.student_id"))) this.#succeeds(() => api.LMSInitialize(""));
    const [id, name] = [this.get("core.student_id"), this.get("core.student_name")];
    if (!id && !name && last) this.connection = "lost";
    this.name = [name, id, last?.name].find((text) => /[^\s,]/.test(text ?? "")) ?? "";
    this.id = id || (last?.id ?? this.name);
    if (!this.name) throw new Error("The course system gave no name, so it will get no score");
    this.#leaveVisit(this.connection !== "lost");
  }

  #leaveVisit(open: boolean): void {
    Reflect.set(this.#api, VISIT, { id: this.id, name: this.name, open } satisfies Visit);
  }

  #succeeds(call: () => unknown): boolean {
    try {
      return String(call()) === "true";
    } catch {
      return false;
    }
  }

  #write(name: string, value: string): boolean {
    return this.#succeeds(() => this.#api.LMSSetValue(`cmi.${name}`, value));
  }

  get(name: string): string {
    try {
      return String(this.#api.LMSGetValue(`cmi.${name}`) ?? "");
    } catch {
      return "";
    }
  }

  /** Returns whether the system accepts the value. The next commit sends it. */
  set(name: string, value: string): boolean {
    if (this.#values.get(name) === value) return true;
    if (this.connection === "lost" || !this.#write(name, value)) return false;
    this.#values.set(name, value);
    return true;
  }

  /** Sends what has changed, and again each value whose name `repeats` accepts.
   *
   * Moodle sends only changed values, counts them as sent even if the request fails, and may then report success. The
   * only way to send one again is to commit another value first. After a refusal, that is done for all of them. */
  commit(repeats: (name: string) => boolean = () => false): void {
    if (this.connection === "lost") return;
    if (!this.#isOnline()) {
      if (this.connection === "sent") this.connection = "unsent";
      return;
    }
    const again = [...this.#values].filter(
      ([name, value]) =>
        (this.#committed.get(name) ?? value) === value &&
        (this.connection === "refused" || repeats(name)) &&
        standIn(name, value) !== value,
    );
    const commit = (): boolean => this.#succeeds(() => this.#api.LMSCommit(""));
    // The first of two commits carries the changed values, so both must succeed.
    let done = true;
    if (again.length) {
      for (const [name, value] of again) this.#write(name, standIn(name, value));
      done = commit();
      for (const [name, value] of again) this.#write(name, value);
    }
    this.connection = commit() && done ? "sent" : "refused";
    this.#committed = new Map(this.#values);
  }

  /** Whether a value has changed since the last commit. */
  get pending(): boolean {
    return [...this.#values].some(([name, value]) => this.#committed.get(name) !== value);
  }

  get hasInteractions(): boolean {
    return this.#values.has("interactions.0.id") || Number(this.get("interactions._count")) > 0;
  }

  /** Ends the visit, which has lasted `milliseconds`. */
  finish(milliseconds: number): void {
    this.set("core.session_time", timespan(milliseconds));
    this.#succeeds(() => this.#api.LMSFinish(""));
    this.#leaveVisit(false);
  }
}
