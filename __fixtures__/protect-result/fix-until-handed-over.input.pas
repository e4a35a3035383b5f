{ Protection ends where Shelf becomes the owner. }
program Example;

uses
  SysUtils, Rig;

function AddItem: TRes;
begin
  Result := TRes.Create('item');
  Result.Work;
  Keep(Result);
  Result.Work;
end;

procedure Subject;
begin
  AddItem;
end;

begin
  Run('Subject', Subject);
end.
