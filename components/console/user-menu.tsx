import { use, type ReactNode } from 'react';
import { CircleUser, LogOut } from 'lucide-react';
import { UserContext, useLabIdentity } from '@/components/browser/lab-context';
import { api } from '@/components/browser/queries';
import { Button } from '@/components/ui/button';
import { Popover } from '@/components/ui/popover';
import { toastError } from '@/components/ui/toaster';
import { ROLE_LABELS } from '@/engine/core/roles';

export function UserMenu(): ReactNode {
  const user = use(UserContext);
  const { id } = useLabIdentity();
  if (!user) return null;
  // Reloading also drops everything that was read as this user.
  const logOut = (): void => void api.logOut(id).then(() => location.reload(), toastError);
  return (
    <Popover
      label="User menu"
      trigger={
        <Button variant="quiet" icon={CircleUser} aria-label={`User menu, ${user.name}`}>
          <span className="max-w-28 truncate">{user.name}</span>
        </Button>
      }
    >
      <p className="mb-2 text-muted">{ROLE_LABELS[user.role]}</p>
      <Button icon={LogOut} onClick={logOut}>
        Log Out
      </Button>
    </Popover>
  );
}
