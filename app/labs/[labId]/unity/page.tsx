export { DashboardPage as default } from '@/components/unity/dashboard-page';
