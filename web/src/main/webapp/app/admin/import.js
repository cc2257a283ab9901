// Users from and to a spreadsheet. A file is always checked before it can be imported.
import { download, request } from "../api.js";
import { button, card, choice, field, fill, form, notice, problem, quiet, report, row, stack, table, warning } from "../dom.js";
import { count } from "../format.js";
import { idsOf } from "./names.js";

const CODE_PAGES = [["", "Unicode or Western European"], ["windows-1250", "Central European"], ["windows-1251", "Cyrillic"], ["windows-1253", "Greek"], ["windows-1254", "Turkish"], ["windows-1257", "Baltic"]];

const summary = ({ added, changed, unchanged, joined }) => `${count(added, "user")} added, ${changed.toLocaleString()} changed, ${unchanged.toLocaleString()} unchanged${joined > 0 ? `; ${count(joined, "place")} in groups filled` : ""}`;

export function importView() {
  const fields = row(field("CSV file", "file", { type: "file", accept: ".csv,.txt,.tsv", required: true }), choice("Encoding", "charset", CODE_PAGES));
  const exported = stack();
  const checking = form("Check the file", fields, dryRun);
  // What was checked is no longer what is chosen.
  fields.addEventListener("change", () => fill(checking.lastChild));
  return [
    card("Import users",
      quiet("The columns are mcpttId, mcvideoId, mcdataId, name, organisation, kind, sharesLocation, groups and sipIdentities; others are ignored. A user needs one id. An empty cell leaves its field as it is."),
      quiet("Under groups, give the names or ids of groups that exist, with commas between them. Nobody is taken out of a group."),
      checking),
    card("Export users", row(button("Download users.csv", () => report(exported, () => download("users/export", { full: true }, "users.csv")))), exported),
  ];
}

async function dryRun({ file, charset }, element) {
  const body = await file.arrayBuffer();
  const send = async (dry) => (await request("POST", "users/import", { query: { dryRun: dry, charset }, headers: { "Content-Type": "text/csv" }, body })).json();
  let outcome;
  try {
    outcome = await send(true);
  } catch (failure) {
    const faults = failure.problem?.invalidParams;
    return faults ? [problem("Nothing was imported. Mend these, and check the file again."), table(["Where", "What"], faults.map((fault) => [fault.param, fault.reason]))] : problem(failure.message);
  }
  if (element.elements.file.files[0] !== file || element.elements.charset.value !== (charset ?? "")) {
    return null;
  }
  const output = stack(
    notice(`The file is good. If you import it: ${summary(outcome)}.`),
    outcome.ignoredColumns.length > 0 && quiet(`These columns are ignored: ${outcome.ignoredColumns.join(", ")}.`),
    outcome.warnings.map(warning),
    outcome.sample.length > 0 && [
      quiet(`It was read as ${outcome.charset}. Check that the names look right.`),
      table(["Id", "Name", "Organisation"], outcome.sample.map((user) => [idsOf(user)[0], user.name, user.organisation])),
    ],
    outcome.added + outcome.changed + outcome.joined > 0 && row(button("Import now", () => report(fill(output, quiet("Importing…")), async () => notice(`Imported: ${summary(await send(false))}.`)), { class: "primary" })),
  );
  return output;
}
