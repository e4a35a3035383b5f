{ T may be a record with a Create and a Free, which cannot be set to nil. }
unit Example;
{$mode delphi}

interface

type
  TProbe<T> = class
    procedure Run;
  end;

implementation

procedure TProbe<T>.Run;
var
  First, Second: T;
begin
  First := T.Create;
  Second := T.Create;
  Second.Load;
  Second.Free;
  First.Free;
end;

end.
