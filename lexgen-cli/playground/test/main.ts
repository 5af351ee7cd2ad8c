// Every test of the playground. Each of these files can also be run alone.

import "./tokens.ts";
import "./views.ts";
import "./limits.ts";
import "./storage.ts";
import "./access.ts";
