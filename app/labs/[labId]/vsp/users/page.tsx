export { UsersPage as default } from '@/components/console/users-page';
