export { AlertsPage as default } from '@/components/console/alerts-page';
