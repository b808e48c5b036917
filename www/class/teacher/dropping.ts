/** Takes the files that a teacher drops or chooses, and marks them. */

import { button, download, h } from "../../controls/dom.ts";
import { messageOf } from "../../engine/errors.ts";
import { started } from "../../engine/runtime.ts";
import { BYTE_ORDER_MARK, marksCsv } from "../marking/csv.ts";
import { isMarked, markAll } from "../marking/gradebook.ts";
import { isClutter, MOST_FILES, readHandedIn, type HandedIn, type Source } from "../marking/handed-in.ts";
import { counted, part, tell } from "../sheet/parts.ts";
import { workText } from "../work.ts";
import { reportOf } from "./report.ts";

const sourceOf = (file: File, path = file.name): Source => ({
  path,
  size: file.size,
  bytes: async () => new Uint8Array(await file.arrayBuffer()),
});

/** Adds a dropped file to `found`, or all the files in a dropped folder. */
async function gather(entry: FileSystemEntry, found: Source[]): Promise<void> {
  if (isClutter(entry.name) || found.length > MOST_FILES) return;
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    return void found.push(sourceOf(file, entry.fullPath.slice(1)));
  }
  // A reader gives a folder's entries in batches, and then an empty one.
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (!batch.length) return;
    for (const inner of batch) await gather(inner, found);
  }
}

/** The items are gone once the event has ended, so they are all taken before anything is awaited. */
async function dropped({ items }: DataTransfer): Promise<Source[]> {
  const taken = [...items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()] as const);
  const found: Source[] = [];
  for (const [entry, file] of taken) {
    if (entry?.isDirectory) await gather(entry, found);
    else if (file) found.push(sourceOf(file));
  }
  return found;
}

const contentOf = (file: HandedIn): string =>
  `${file.path}\n${"work" in file ? workText(file.work) : file.fault}`;

export function startMarking(): void {
  const [zone, notice, report] = [part("#drop"), part("#marking-news"), part("#report")];
  /** Every file so far. The same file dropped again adds nothing. */
  const files = new Map<string, HandedIn>();

  function show(): void {
    const rows = markAll([...files.values()]);
    const csv = (): void =>
      download("marks.csv", new Blob([BYTE_ORDER_MARK + marksCsv(rows)], { type: "text/csv" }));
    const unread = rows.filter((row) => !isMarked(row)).length;
    report.replaceChildren(...reportOf(rows));
    tell(notice, "");
    if (rows.length)
      tell(
        notice,
        `${counted(rows.length - unread, "file")} marked${unread ? `, and ${unread} that could not be read` : ""}. Drop more to add them.`,
        button("Download the marks as CSV", csv, { class: "main" }),
        button("Clear", () => (files.clear(), show())),
      );
  }

  async function add(coming: Source[] | Promise<Source[]>): Promise<void> {
    tell(notice, "Marking…");
    try {
      const [sources] = await Promise.all([coming, started()]);
      if (sources.length > MOST_FILES) throw new Error(`there are over ${MOST_FILES} files`);
      for (const source of sources)
        for (const file of await readHandedIn(source)) files.set(contentOf(file), file);
      show();
      if (!files.size) tell(notice, "There is no student’s work in that.");
    } catch (error) {
      if (files.size) show();
      notice.hidden = false;
      notice.prepend(`Those files were not marked: ${messageOf(error)}. `);
    }
    zone.scrollIntoView({ block: "start" });
  }

  const picker = h("input", { type: "file", multiple: true, hidden: true, id: "handed-in" });
  picker.addEventListener("change", () => {
    void add([...(picker.files ?? [])].map((file) => sourceOf(file))).then(() => (picker.value = ""));
  });
  zone.append(
    button("Choose files", () => picker.click()),
    picker,
  );

  // A file that misses the zone would replace the page, so the whole page takes it.
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      zone.classList.toggle("over", type === "dragover");
      if (type === "drop") void add(dropped(event.dataTransfer as DataTransfer));
    });
}
