export { JobEnginePage as default } from '@/components/onefs/job-engine-page';
