import type { ElementRow, Extension } from "../extension.js";
import type { ObjectSyntax } from "./objects/source.js";

/** All that changes how a file of Org is read. */
export interface OrgSyntax extends ObjectSyntax {
  /** The back-ends whose keywords, such as `#+html:`, are text for them. */
  backends: string[];
  /** The environments that the file's own `\newtheorem` declares. */
  theorems: string[];
  elements: ElementRow[];
  body?: Extension["body"];
}
