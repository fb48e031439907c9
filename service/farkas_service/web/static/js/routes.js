// The page's addresses: #/, #/jobs, #/jobs/ID, #/jobs/ID/TAB and #/shared/MODEL.

export const jobAddress = (id, tab = "") => `#/jobs/${encodeURIComponent(id)}${tab && `/${tab}`}`;

export function currentRoute() {
  const [, section, id, tab = ""] = location.hash.split("/");
  if (section === "shared") return { view: "shared", packed: id ?? "" };
  if (section !== "jobs") return { view: "welcome" };
  return id ? { view: "job", id, tab } : { view: "jobs" };
}

export function goToJob(id, tab = "") {
  location.hash = jobAddress(id, tab);
}
