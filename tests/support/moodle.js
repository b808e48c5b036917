// A mock of Moodle's SCORM 1.2 player, with each behaviour that docs/class.md lists.

export const moodleServer = (name = "Ada Byron", id = "ada") => ({
  name,
  id,
  /** What the database holds for the attempt. */
  stored: {},
  /** `up`; `down`, when a commit is lost and reported as done; or `logged out`. */
  link: "up",
  /** Whether what LMSFinish sends waits in `late`, for the test to deliver. */
  slowFinish: false,
  late: [],
});

/** The API of one load of the course page. A browser test runs this function's text, so it names nothing outside it. */
export function moodleApi(server) {
  const complete = ["completed", "passed", "failed"].includes(server.stored["cmi.core.lesson_status"]);
  const isInteraction = (name) => name.startsWith("cmi.interactions.");
  const counted = {
    "cmi.core.lesson_status": "not attempted",
    ...Object.fromEntries(Object.entries(server.stored).filter(([name]) => !isInteraction(name))),
    "cmi.core.student_name": server.name,
    "cmi.core.student_id": server.id,
    "cmi.core.lesson_mode": complete ? "review" : "normal",
  };
  const stored = Object.keys(server.stored).filter((name) =>
    /^cmi\.interactions\.\d+\.id$/.test(name),
  ).length;
  let [values, open, interactions] = [{}, false, stored];

  function send(isFinish) {
    const changed = Object.fromEntries(
      Object.entries(values).filter(([name, value]) => counted[name] !== value),
    );
    Object.assign(counted, changed);
    if (server.link === "logged out") return "false";
    if (server.link === "down" || globalThis.navigator?.onLine === false) return "true";
    if (isFinish && server.slowFinish) server.late.push(changed);
    else Object.assign(server.stored, changed);
    return "true";
  }

  function accepts(name, value) {
    const [, index] = /^cmi\.interactions\.(\d+)\./.exec(name) ?? [];
    if (index !== undefined && Number(index) > interactions) return false;
    if (Number(index) === interactions) interactions++;
    if (name.endsWith(".result")) return /^(correct|wrong|unanticipated|neutral)$/.test(value);
    if (name.endsWith(".id")) return /^[!-~]{1,255}$/.test(value);
    if (name.endsWith("lesson_status")) return /^(passed|completed|failed|incomplete|browsed)$/.test(value);
    if (name.includes(".score.")) return /^\d{1,3}(\.\d*)?$/.test(value) && Number(value) <= 100;
    return value.length <= 64_000;
  }

  return {
    LMSInitialize() {
      values = Object.fromEntries(Object.entries(counted).filter(([name]) => !isInteraction(name)));
      if (Object.keys(counted).some(isInteraction)) throw new TypeError("Cannot set properties of undefined");
      const reply = String(!open);
      open = true;
      return reply;
    },
    LMSGetValue(name) {
      if (open && name === "cmi.interactions._count") return interactions;
      return open && !isInteraction(name) ? (values[name] ?? "") : "";
    },
    LMSSetValue(name, value) {
      if (!open || !accepts(name, value)) return "false";
      values[name] = name.includes(".score.") ? String(Number(value)) : value;
      return "true";
    },
    LMSCommit: () => (open ? send(false) : "false"),
    LMSFinish() {
      if (!open) return "false";
      open = false;
      return send(true);
    },
  };
}
