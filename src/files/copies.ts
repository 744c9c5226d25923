import { memoized } from "./memo.js";

type Kind = "backup" | "lock or temporary file" | "older version" | "bin" | "conflict copy";

/** A whole name of a file or folder. */
const named = (pattern: RegExp) => new RegExp(`(?:^|/)(?:${pattern.source})(?:/|$)`, pattern.flags);
/** The end of a name, before any extensions. */
const ending = (pattern: RegExp) => new RegExp(`(?:${pattern.source})(?:\\.\\w+)*(?:/|$)`, pattern.flags);

/** Sync services name their copies in the user's language. */
const CONFLICT = "[ck]on?f+l[ií][ckt]|конфл[иі]кт|競合|[冲衝]突|충돌|modstridende|motstridig|ristiriit|çakış|ütköz";

/** The names that tools give to what they keep of an older file. Each is tested against a path. */
const TABLE: [Kind, tool: string, RegExp][] = [
  ["backup", "Emacs, Vim or gedit", /~(?:\/|$)/],
  ["backup", "an editor or patch", /[^/]\.(?:bak|orig)(?:\.\w+)*$|[^/]\.(?:bak|orig)\/|\.backup\.(?:org|md)$/i],
  ["backup", "Notepad++", named(/nppBackup/)],
  ["backup", "Logseq", named(/logseq\/bak|\d{4}-\d\d-\d\dT\d\d_\d\d_\d\d\.\d{3}Z[^/]*/i)],
  ["backup", "Time Machine", named(/Backups\.backupdb/)],
  ["backup", "GoodSync", named(/_gsdata_/)],
  ["lock or temporary file", "Emacs", named(/\.#[^/]*|#[^/]*#/)],
  ["lock or temporary file", "Vim", /\.sw[po]$/i],
  ["lock or temporary file", "Word or Syncthing", named(/~\$[^/]+|~syncthing~[^/]+/)],
  ["lock or temporary file", "a JetBrains editor", /___jb_(?:tmp|old|bak)___$/],
  ["lock or temporary file", "macOS", named(/__MACOSX|Temporary Items/)],
  ["older version", "Logseq", named(/logseq\/version-files|version-files\/(?:base|local|incoming)/i)],
  ["older version", "Syncthing", named(/\.stversions|[^/]+~\d{8}-\d{6}[^/]*/)],
  ["older version", "Resilio Sync", named(/\.sync\/Archive|\.SyncArchive/)],
  ["older version", "VS Code", named(/\.history/)],
  ["older version", "Nextcloud or ownCloud", named(/files_versions/)],
  ["older version", "Windows File History", ending(/ \(\d{4}_\d\d_\d\d \d\d_\d\d_\d\d UTC\)/)],
  ["older version", "FreeFileSync", ending(/\.\w+ \d{4}-\d\d-\d\d \d{6}/)],
  ["older version", "a NAS", named(/[#~]snapshot|\.snapshots?|@Recently-Snapshot|@GMT-[\d.-]+|@eaDir|@SynoResource/)],
  ["older version", "git mergetool", ending(/[._](?:BACKUP|BASE|LOCAL|REMOTE)[._]\d+/)],
  ["older version", "Mercurial", ending(/~(?:base|local|other)/)],
  ["bin", "Obsidian, Logseq, macOS or Linux", named(/\.trash(?:es|-\d+)?|\.recycle|share\/Trash/i)],
  ["bin", "Windows", named(/\$RECYCLE\.BIN|\$Recycle\.Bin|RECYCLER|System Volume Information/)],
  ["bin", "a NAS", named(/[#@]recycle|Network Trash Folder|Network Recycle Bin[^/]*|lost\+found/i)],
  ["bin", "Nextcloud, Dropbox or MEGA", named(/files_trashbin|\.dropbox\.cache|\.debris|SyncDebris/)],
  ["conflict copy", "Syncthing", /\.sync-conflict-/i],
  ["conflict copy", "Dropbox, Nextcloud or Obsidian Sync", /conflicted copy/i],
  ["conflict copy", "a sync service", new RegExp(`[(（][^()/]*(?:${CONFLICT})[^()/]*\\d{4}-?\\d\\d-?\\d\\d`, "i")],
  ["conflict copy", "Dropbox", /\((?:case|selective sync|unicode encoding|white ?space|view-only) conflicts?\b/i],
  ["conflict copy", "Nextcloud or Proton Drive", /\((?:case clash from |# (?:Name clash|\w+ conflict) )/],
  ["conflict copy", "ownCloud or kDrive", /_conflict[-_](?:[^/]*[-_])?\d{8}[-_]\d{6}/],
  ["conflict copy", "Seafile", /\(SFConflict /],
  ["conflict copy", "Synology Drive", /_[A-Z][a-z]{2}-\d\d?-\d{4,6}-\d{4}_[A-Za-z]*Conflict/],
  ["conflict copy", "Resilio Sync or rclone", ending(/[^/]\.(?:[Cc]onflict\d*|\.path[12])/)],
  ["conflict copy", "Google Drive or pCloud", /\[conflict(?:ed)?(?: \d+)?\]|\(conflicted(?: \d+)?\)|_conf\(\d+\)/i],
  ["conflict copy", "OneDrive", ending(/-(?:DESKTOP|LAPTOP)-[A-Z\d]{7,8}(?:-\d+)?/)],
  ["conflict copy", "Sync.com", ending(/-CONFLICT-\d+/)],
  ["conflict copy", "Box", ending(/ \([^\s()@/]+@[^\s()@/]+\.\w+(?: \d+)?\)/)],
  ["conflict copy", "Keybase", /\.conflicted \(/],
  ["conflict copy", "Remotely Save", /\.dup\.md$/],
  ["conflict copy", "Obsidian Git", named(/conflict-files-obsidian-git\.md/)],
];

/** What the file or folder at a portable path is, such as "a backup made by Logseq", if it is a tool's copy. */
export const describeCopy = memoized(20_000, (path) => {
  const [kind, tool] = TABLE.find(([, , pattern]) => pattern.test(path)) ?? [];
  return kind && `${kind === "older version" ? "an" : "a"} ${kind} made by ${tool}`;
});

/** How iCloud, Google Drive, OneDrive and file managers name a copy. People name notes so as well. */
const NUMBERED = /(?:(?: -)? copy(?: \(?\d+\)?)?| \d+| ?\(\d+\)|-[^-/]*(?:MacBook|iMac|Mac mini|PC)[^/.]*)(?=\.\w+$)/i;

/** The path of the file that this one may be a copy of, going by its name alone. */
export const possibleOriginal = (path: string) => (NUMBERED.test(path) ? path.replace(NUMBERED, "") : undefined);
