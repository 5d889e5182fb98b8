// Append only. A released entry is frozen, and uses literal names: the rest of the code will change.
// Every change of stored shape gets an entry and a fixture, even one that has nothing to do.
import type { Migration } from "./database.ts";

export const deviceMigrations: readonly Migration[] = [
  (db) => {
    db.createObjectStore("accounts");
    db.createObjectStore("removals");
    db.createObjectStore("preferences");
    db.createObjectStore("alertSetups");
    db.createObjectStore("announcedIds");
    db.createObjectStore("relayRemovals");
    db.createObjectStore("shares");
  },
];

export const accountMigrations: readonly Migration[] = [
  (db) => {
    db.createObjectStore("drafts");
    db.createObjectStore("draftLinks");
    db.createObjectStore("edits");
    db.createObjectStore("intents");
    db.createObjectStore("deliveries");
    db.createObjectStore("files");
    db.createObjectStore("preferences");

    db.createObjectStore("state");
    db.createObjectStore("channels");
    db.createObjectStore("users");
    db.createObjectStore("unreads");
    db.createObjectStore("ranges");
    db.createObjectStore("searchChunks");
    db.createObjectStore("searchBacklog");

    const messages = db.createObjectStore("messages");
    messages.createIndex("byConversation", ["conversationKey", "id"]);
    messages.createIndex("byChannel", ["channelKey", "id"]);
    messages.createIndex("byMention", "mentionKey");

    const conversations = db.createObjectStore("conversations");
    conversations.createIndex("byChannel", ["channelKey", "lastId"]);
    conversations.createIndex("byRecency", "lastId");
  },
];
