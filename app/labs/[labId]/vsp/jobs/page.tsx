export { JobsPage as default } from '@/components/console/jobs-page';
