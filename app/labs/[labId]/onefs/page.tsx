export { DashboardPage as default } from '@/components/onefs/dashboard-page';
