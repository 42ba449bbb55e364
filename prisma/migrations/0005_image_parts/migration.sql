-- CreateTable
CREATE TABLE "ImagePart" (
    "imageHash" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "bytes" BLOB NOT NULL,

    PRIMARY KEY ("imageHash", "number")
);
