{ Self is never nil in a method that has just read its fields. }
unit Example;

interface

implementation

type
  TShared = class
    Users: Integer;
    procedure Leave;
    procedure Abandon;
  end;

procedure TShared.Leave;
begin
  Dec(Users);
  if Users = 0 then
    Destroy;
end;

procedure TShared.Abandon;
begin
  Users := 0;
  Self.Destroy;
end;

end.
