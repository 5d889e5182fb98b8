import type { Call, Routes } from "../http/route.ts";
import { eventRoutes } from "./events.ts";
import { flagRoutes } from "./flags.ts";
import { loginRoutes } from "./login.ts";
import { messageRoutes } from "./messages.ts";

export const openRoutes = loginRoutes;
export const userRoutes: Routes = { ...eventRoutes, ...messageRoutes, ...flagRoutes };
export const mediaRoutes: Routes<Call> = {};
