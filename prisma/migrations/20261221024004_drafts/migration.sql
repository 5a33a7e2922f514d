-- CreateTable
CREATE TABLE "Draft" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "source" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "studyId" TEXT,
    "jobId" TEXT,
    "updatedAt" DATETIME NOT NULL
);
