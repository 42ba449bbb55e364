-- AlterTable
ALTER TABLE "Lab" ADD COLUMN "httpsPort" INTEGER;
