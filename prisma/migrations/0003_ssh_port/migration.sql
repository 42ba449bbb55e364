-- AlterTable
ALTER TABLE "Lab" ADD COLUMN "sshPort" INTEGER;
