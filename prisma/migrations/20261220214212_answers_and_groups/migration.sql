-- AlterTable
ALTER TABLE "Participant" ADD COLUMN "consentText" TEXT;
ALTER TABLE "Participant" ADD COLUMN "details" TEXT;

-- AlterTable
ALTER TABLE "Session" ADD COLUMN "group" TEXT;
ALTER TABLE "Session" ADD COLUMN "stepStartedAt" DATETIME;
ALTER TABLE "Session" ADD COLUMN "turn" INTEGER;

-- CreateTable
CREATE TABLE "Answer" (
    "sessionId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "question" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    PRIMARY KEY ("sessionId", "position", "question"),
    CONSTRAINT "Answer_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
