-- CreateTable
CREATE TABLE "LibraryEntry" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "path" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "licence" TEXT NOT NULL,
    "contents" TEXT NOT NULL,
    "cacheKey" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateTable
CREATE TABLE "Job" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "outcome" TEXT NOT NULL DEFAULT '{}',
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateTable
CREATE TABLE "_LibraryEntryToStudy" (
    "A" TEXT NOT NULL,
    "B" TEXT NOT NULL,
    CONSTRAINT "_LibraryEntryToStudy_A_fkey" FOREIGN KEY ("A") REFERENCES "LibraryEntry" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "_LibraryEntryToStudy_B_fkey" FOREIGN KEY ("B") REFERENCES "Study" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "LibraryEntry_path_key" ON "LibraryEntry"("path");

-- CreateIndex
CREATE INDEX "LibraryEntry_cacheKey_idx" ON "LibraryEntry"("cacheKey");

-- CreateIndex
CREATE UNIQUE INDEX "_LibraryEntryToStudy_AB_unique" ON "_LibraryEntryToStudy"("A", "B");

-- CreateIndex
CREATE INDEX "_LibraryEntryToStudy_B_index" ON "_LibraryEntryToStudy"("B");
