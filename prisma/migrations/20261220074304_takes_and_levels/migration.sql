-- CreateTable
CREATE TABLE "Take" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "trialId" TEXT NOT NULL,
    "sessionId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "stationId" TEXT NOT NULL,
    "audio" TEXT NOT NULL,
    "levelDbA" REAL,
    "faults" TEXT NOT NULL DEFAULT '[]',
    CONSTRAINT "Take_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "TakePart" (
    "takeId" INTEGER NOT NULL,
    "sequence" INTEGER NOT NULL,
    "content" TEXT NOT NULL,

    PRIMARY KEY ("takeId", "sequence"),
    CONSTRAINT "TakePart_takeId_fkey" FOREIGN KEY ("takeId") REFERENCES "Take" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_Station" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "activeSessionId" TEXT,
    "inPage" BOOLEAN NOT NULL DEFAULT false,
    "level" TEXT
);
INSERT INTO "new_Station" ("activeSessionId", "id", "name") SELECT "activeSessionId", "id", "name" FROM "Station";
DROP TABLE "Station";
ALTER TABLE "new_Station" RENAME TO "Station";
CREATE UNIQUE INDEX "Station_name_key" ON "Station"("name");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE UNIQUE INDEX "Take_trialId_key" ON "Take"("trialId");

-- CreateIndex
CREATE INDEX "Take_sessionId_position_idx" ON "Take"("sessionId", "position");
