export { LogsPage as default } from '@/components/console/logs-page';
