export { LabShell as default } from '@/components/lab/lab-shell';
