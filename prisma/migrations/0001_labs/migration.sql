-- CreateTable
CREATE TABLE "Lab" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "scenario" TEXT NOT NULL,
    "speed" REAL NOT NULL,
    "nowMs" REAL NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "imageHash" TEXT NOT NULL,
    CONSTRAINT "Lab_imageHash_fkey" FOREIGN KEY ("imageHash") REFERENCES "Image" ("hash") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Image" (
    "hash" TEXT NOT NULL PRIMARY KEY,
    "isStart" BOOLEAN NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "bytes" BLOB NOT NULL
);

-- CreateTable
CREATE TABLE "JournalEntry" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "labId" TEXT NOT NULL,
    "atMs" REAL NOT NULL,
    "command" TEXT NOT NULL,
    CONSTRAINT "JournalEntry_labId_fkey" FOREIGN KEY ("labId") REFERENCES "Lab" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Checkpoint" (
    "labId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "atMs" REAL NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "imageHash" TEXT NOT NULL,

    PRIMARY KEY ("labId", "name"),
    CONSTRAINT "Checkpoint_labId_fkey" FOREIGN KEY ("labId") REFERENCES "Lab" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Checkpoint_imageHash_fkey" FOREIGN KEY ("imageHash") REFERENCES "Image" ("hash") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateIndex
CREATE INDEX "Lab_imageHash_idx" ON "Lab"("imageHash");

-- CreateIndex
CREATE INDEX "JournalEntry_labId_idx" ON "JournalEntry"("labId");

-- CreateIndex
CREATE INDEX "Checkpoint_imageHash_idx" ON "Checkpoint"("imageHash");
