import path from "node:path";
import { fileURLToPath } from "node:url";

export const E2E = fileURLToPath(new URL("..", import.meta.url));
export const REPOSITORY = path.resolve(E2E, "../../..");

/** The server that is packed into the extension under test. */
export const SERVER = path.resolve(REPOSITORY, process.env.WHYTYPE ?? "target/debug/whytype");

/** Where to write the docs' pictures, if `WHYTYPE_SCREENSHOTS=1` asks for them. */
export const SCREENSHOTS = process.env.WHYTYPE_SCREENSHOTS ? path.join(REPOSITORY, "docs/images") : undefined;

/** Where a failed scenario leaves a picture of its window. */
export const FAILURES = path.join(REPOSITORY, "target/e2e-failures");
