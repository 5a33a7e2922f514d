-- CreateTable
CREATE TABLE "Material" (
    "hash" TEXT NOT NULL PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "simulated" BOOLEAN NOT NULL,
    "sampleRateHz" INTEGER NOT NULL,
    "length" INTEGER NOT NULL,
    "origin" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Study" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "digest" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "prepared" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "frozenAt" DATETIME
);

-- CreateTable
CREATE TABLE "Participant" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT,
    "contact" TEXT,
    "consentedAt" DATETIME
);

-- CreateTable
CREATE TABLE "Station" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "activeSessionId" TEXT
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "studyId" TEXT NOT NULL,
    "participantId" TEXT NOT NULL,
    "stationId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "simulated" BOOLEAN NOT NULL,
    "seed" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    "position" INTEGER NOT NULL DEFAULT 0,
    "state" TEXT NOT NULL DEFAULT 'unpaired',
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "Session_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Study" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Session_participantId_fkey" FOREIGN KEY ("participantId") REFERENCES "Participant" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Session_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Trial" (
    "sessionId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "heard" TEXT NOT NULL,
    "faults" TEXT NOT NULL DEFAULT '[]',
    "answeredAt" DATETIME,
    "durationMs" INTEGER,

    PRIMARY KEY ("sessionId", "position"),
    CONSTRAINT "Trial_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Rating" (
    "sessionId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "button" INTEGER NOT NULL,
    "grade" REAL NOT NULL,

    PRIMARY KEY ("sessionId", "position", "button"),
    CONSTRAINT "Rating_sessionId_position_fkey" FOREIGN KEY ("sessionId", "position") REFERENCES "Trial" ("sessionId", "position") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Credential" (
    "hash" TEXT NOT NULL PRIMARY KEY,
    "role" TEXT NOT NULL,
    "stationId" TEXT,
    "sessionId" TEXT,
    "expiresAt" DATETIME,
    CONSTRAINT "Credential_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Credential_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "_MaterialToStudy" (
    "A" TEXT NOT NULL,
    "B" TEXT NOT NULL,
    CONSTRAINT "_MaterialToStudy_A_fkey" FOREIGN KEY ("A") REFERENCES "Material" ("hash") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "_MaterialToStudy_B_fkey" FOREIGN KEY ("B") REFERENCES "Study" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "Station_name_key" ON "Station"("name");

-- CreateIndex
CREATE INDEX "Session_participantId_idx" ON "Session"("participantId");

-- CreateIndex
CREATE UNIQUE INDEX "Session_studyId_number_key" ON "Session"("studyId", "number");

-- CreateIndex
CREATE INDEX "Credential_sessionId_idx" ON "Credential"("sessionId");

-- CreateIndex
CREATE UNIQUE INDEX "_MaterialToStudy_AB_unique" ON "_MaterialToStudy"("A", "B");

-- CreateIndex
CREATE INDEX "_MaterialToStudy_B_index" ON "_MaterialToStudy"("B");
