import type { Routes } from "../http/route.ts";
import { activityRoutes } from "./activity.ts";
import { channelRoutes } from "./channels.ts";
import { draftRoutes } from "./drafts.ts";
import { editRoutes } from "./edits.ts";
import { eventRoutes } from "./events.ts";
import { flagRoutes } from "./flags.ts";
import { groupRoutes } from "./groups.ts";
import { messageRoutes } from "./messages.ts";
import { reactionRoutes } from "./reactions.ts";
import { realmRoutes } from "./realm.ts";
import { scheduledRoutes } from "./scheduled.ts";
import { settingsRoutes } from "./settings.ts";
import { subscriptionRoutes } from "./subscriptions.ts";
import { uploadRoutes } from "./uploads.ts";
import { userRoutes } from "./users.ts";

/** Every route under /api/v1 that needs a login. */
export const privateRoutes: Routes = {
  ...activityRoutes,
  ...channelRoutes,
  ...draftRoutes,
  ...editRoutes,
  ...eventRoutes,
  ...flagRoutes,
  ...groupRoutes,
  ...messageRoutes,
  ...reactionRoutes,
  ...realmRoutes,
  ...scheduledRoutes,
  ...settingsRoutes,
  ...subscriptionRoutes,
  ...uploadRoutes,
  ...userRoutes,
};
