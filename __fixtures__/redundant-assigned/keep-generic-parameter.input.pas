{ T may be a pointer to an old-style object whose Free does not test for nil. }
unit Example;
{$mode delphi}

interface

type
  THolder<T> = class
    FValue: T;
    procedure Done;
  end;

implementation

procedure THolder<T>.Done;
begin
  if FValue <> nil then
    FValue.Free;
end;

end.
