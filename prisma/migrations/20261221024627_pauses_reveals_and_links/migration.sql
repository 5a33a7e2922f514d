-- AlterTable
ALTER TABLE "Session" ADD COLUMN "joinedAt" DATETIME;
ALTER TABLE "Session" ADD COLUMN "pausedAt" DATETIME;

-- CreateTable
CREATE TABLE "Reveal" (
    "sessionId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,

    PRIMARY KEY ("sessionId", "position"),
    CONSTRAINT "Reveal_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "OpenLink" (
    "studyId" TEXT NOT NULL PRIMARY KEY,
    "code" TEXT NOT NULL,
    "places" INTEGER NOT NULL,
    "open" BOOLEAN NOT NULL,
    CONSTRAINT "OpenLink_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Study" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "OpenLink_code_key" ON "OpenLink"("code");
